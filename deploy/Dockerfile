# One image for each service, and one for the command line:
#   docker build -f deploy/Dockerfile --build-arg MODULE=intake -t cutoff/intake:local .
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
# With PREBUILT=true, the jars come from a run of deploy/stage-jars outside.
ARG PREBUILT=false
WORKDIR /src
COPY . .
RUN if [ "$PREBUILT" != true ]; then \
      mvn --batch-mode --quiet package -DskipTests -pl cli -am && deploy/stage-jars; \
    fi

FROM ${RUNTIME_IMAGE}
RUN mkdir -p /var/cache/cutoff /run/cutoff && chown 10001:10001 /var/cache/cutoff /run/cutoff
COPY --from=build /src/target/images/shared /app/lib
COPY deploy/image /app/bin
ARG MODULE
COPY --from=build /src/target/images/${MODULE} /app/lib
ENV MODULE=${MODULE} CUTOFF_CACHE=/var/cache/cutoff/view CUTOFF_PROBE_PORT=9090
USER 10001:10001
EXPOSE 50051 9090
ENTRYPOINT ["/app/bin/start"]
