package dev.cutoff.feasibility;

import dev.cutoff.platform.access.TokenInterceptor;
import dev.cutoff.platform.access.Tokens;
import io.grpc.ServerInterceptor;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;

@Factory
final class FeasibilityFactory {
  @Singleton
  ServerInterceptor tokenCheck(Tokens tokens) {
    return new TokenInterceptor(tokens::verify);
  }
}
