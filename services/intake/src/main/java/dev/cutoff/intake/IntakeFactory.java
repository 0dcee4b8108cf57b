package dev.cutoff.intake;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.access.TokenInterceptor;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.view.View;
import io.grpc.ServerInterceptor;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;

@Factory
final class IntakeFactory {
  @Singleton
  @Bean(preDestroy = "close")
  View view(Kafka kafka, Settings settings) {
    return new View(kafka, settings);
  }

  @Singleton
  ServerInterceptor tokenCheck(Tokens tokens) {
    return new TokenInterceptor(tokens::verify);
  }
}
