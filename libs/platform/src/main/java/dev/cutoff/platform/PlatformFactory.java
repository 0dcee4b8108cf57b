package dev.cutoff.platform;

import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import io.grpc.BindableService;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import java.time.Clock;

/** The beans that any service may ask for. Each is made only if one does. */
@Factory
final class PlatformFactory {
  @Singleton
  Clock clock() {
    return Clock.systemUTC();
  }

  @Singleton
  Tokens tokens(Settings settings, Clock clock) {
    return Tokens.from(settings, clock);
  }

  @Singleton
  @Bean(preDestroy = "close")
  Kafka kafka(Settings settings) {
    return Kafka.connect(settings);
  }

  @Singleton
  EventLog eventLog(Kafka kafka, Clock clock) {
    return new EventLog(kafka, clock);
  }

  @Singleton
  BindableService reflection() {
    return ProtoReflectionServiceV1.newInstance();
  }

  /** Many tools still speak only the older reflection protocol. */
  @Singleton
  @SuppressWarnings("deprecation")
  BindableService alphaReflection() {
    return ProtoReflectionService.newInstance();
  }
}
