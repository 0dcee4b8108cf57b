package dev.cutoff.platform;

import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The gRPC health service. The empty name means ready, and {@code liveness} means not broken. */
@Singleton
public final class Health extends HealthGrpc.HealthImplBase {
  private static final String LIVENESS = "liveness";

  private final List<Background> parts;
  private volatile boolean leaving;

  Health(List<Background> parts) {
    this.parts = parts;
  }

  boolean isReady() {
    return !leaving && failure().isEmpty() && parts.stream().allMatch(Background::isReady);
  }

  Optional<Throwable> failure() {
    return parts.stream().flatMap(part -> Stream.ofNullable(part.failure())).findFirst();
  }

  void leave() {
    leaving = true;
  }

  @Override
  public void check(HealthCheckRequest request, StreamObserver<HealthCheckResponse> response) {
    Calls.unary(
        response,
        () -> {
          boolean healthy =
              switch (request.getService()) {
                case "" -> isReady();
                case LIVENESS -> failure().isEmpty();
                default ->
                    throw Errors.of(
                        Status.Code.NOT_FOUND, "Ask for the service \"\" or \"" + LIVENESS + "\".");
              };
          return HealthCheckResponse.newBuilder()
              .setStatus(
                  healthy
                      ? HealthCheckResponse.ServingStatus.SERVING
                      : HealthCheckResponse.ServingStatus.NOT_SERVING)
              .build();
        });
  }
}
