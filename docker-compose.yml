# `docker compose up` builds and starts everything, and "setup" prints a sign-in link.
# Add workers with, say, `--scale matcher=3 --scale milp=2`. docs/operations.md has the rest.

# Each built image has "pull_policy: build", or Compose would first try its name on a public registry.
x-build: &build
  context: .
  dockerfile: deploy/Dockerfile

x-build-args: &build-args
  BUILD_IMAGE: ${BUILD_IMAGE:-maven:3.9-eclipse-temurin-17}
  RUNTIME_IMAGE: ${RUNTIME_IMAGE:-eclipse-temurin:17-jre}
  PREBUILT: ${PREBUILT:-false}

x-settings: &settings
  CUTOFF_KAFKA_SERVERS: kafka:9092
  CUTOFF_SECRET_FILE: /run/cutoff/secret
  CUTOFF_FEASIBILITY: dns:///feasibility:50051
  CUTOFF_PUBLIC_URL: ${CUTOFF_PUBLIC_URL:-http://localhost:8080}
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}

# Certificates and clients' secrets. The services read them as user 10001.
x-files: &files ./deploy/compose/files:/etc/cutoff:ro

x-service: &service
  restart: unless-stopped
  stop_grace_period: 30s
  environment: *settings
  depends_on:
    kafka: { condition: service_healthy }
    secret: { condition: service_completed_successfully }
  healthcheck:
    test: ["CMD", "/app/bin/ready"]
    interval: 5s
    start_period: 2m

services:
  kafka:
    image: ${KAFKA_IMAGE:-apache/kafka:4.4.0}
    restart: unless-stopped
    env_file: deploy/compose/kafka.env
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: ["CMD", "bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/9092"]
      interval: 5s
      start_period: 1m

  # There is no default secret: the first start makes one.
  secret:
    image: cutoff/cli:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: cli } }
    entrypoint: ["bash", "-c"]
    command: ["umask 077; test -s /run/cutoff/secret || head -c 48 /dev/urandom | base64 >/run/cutoff/secret"]
    volumes: ["secret:/run/cutoff"]

  intake:
    <<: *service
    # Intake admits the markets that its own heap could match, so the matcher gets as much.
    mem_limit: 3g
    image: cutoff/intake:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: intake } }
    environment:
      <<: *settings
      CUTOFF_HTTP_PORT: "8080"
      CUTOFF_CLIENT_SECRETS: /etc/cutoff/clients
      CUTOFF_CLIENT_SECRET_LOCAL: ${CUTOFF_CLIENT_SECRET_LOCAL:-}
    ports: ["127.0.0.1:50051:50051", "127.0.0.1:8080:8080"]
    # Each replica gets a cache volume of its own.
    volumes: ["secret:/run/cutoff:ro", "/var/cache/cutoff", *files]

  feasibility:
    <<: *service
    image: cutoff/feasibility:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: feasibility } }
    volumes: ["secret:/run/cutoff:ro"]

  matcher:
    <<: *service
    mem_limit: 3g
    image: cutoff/matcher:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: matcher } }
    volumes: ["secret:/run/cutoff:ro", "/var/cache/cutoff"]

  milp:
    <<: *service
    image: cutoff/milp:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: milp } }

  funding:
    <<: *service
    image: cutoff/funding:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: funding } }

  mailer:
    <<: *service
    mem_limit: 3g
    image: cutoff/mailer:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: mailer } }
    environment:
      <<: *settings
      # Without these two, mail waits.
      CUTOFF_SMTP_URL: ${CUTOFF_SMTP_URL:-}
      CUTOFF_MAIL_FROM: ${CUTOFF_MAIL_FROM:-}
      CUTOFF_MAIL_RATE: ${CUTOFF_MAIL_RATE:-}
      CUTOFF_SMTP_CA: ${CUTOFF_SMTP_CA:-}
      CUTOFF_SMTP_EHLO: ${CUTOFF_SMTP_EHLO:-}
      CUTOFF_SMTP_TOKEN_URL: ${CUTOFF_SMTP_TOKEN_URL:-}
      CUTOFF_SMTP_CLIENT_ID: ${CUTOFF_SMTP_CLIENT_ID:-}
      CUTOFF_SMTP_CLIENT_SECRET: ${CUTOFF_SMTP_CLIENT_SECRET:-}
      CUTOFF_SMTP_SCOPE: ${CUTOFF_SMTP_SCOPE:-}
      # A restore replaces this file too.
      CUTOFF_RESTORED_AT: ${CUTOFF_RESTORED_AT:-/run/cutoff/secret}
    volumes: ["secret:/run/cutoff:ro", "/var/cache/cutoff", *files]

  setup:
    image: cutoff/setup:local
    pull_policy: build
    build: { <<: *build, args: { <<: *build-args, MODULE: cli } }
    entrypoint: ["/app/bin/first-university"]
    environment: *settings
    volumes: ["secret:/run/cutoff"]
    depends_on:
      intake: { condition: service_healthy }

volumes:
  kafka:
  secret:
