package dev.cutoff.feasibility;

import dev.cutoff.platform.access.TokenInterceptor;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;

@Factory
final class FeasibilityFactory {
  @Singleton
  ServerInterceptor tokenCheck(Tokens tokens, MeterRegistry metrics) {
    return new TokenInterceptor(
        token -> {
          Caller caller = tokens.verify(token).holder();
          if (caller.getRole() != Role.ROLE_SERVICE && caller.getRole() != Role.ROLE_COORDINATOR) {
            throw Errors.of(
                Status.Code.PERMISSION_DENIED,
                "The feasibility service is for coordinators and the matcher.");
          }
          return caller;
        },
        metrics);
  }
}
