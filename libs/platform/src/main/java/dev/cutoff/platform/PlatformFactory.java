package dev.cutoff.platform;

import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.work.Workers;
import io.grpc.BindableService;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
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

  /** Without a port to read them from, metrics are dropped. */
  @Singleton
  MeterRegistry metrics(Settings settings) {
    return settings.find(Probes.PORT).isPresent()
        ? Probes.newRegistry()
        : new CompositeMeterRegistry();
  }

  @Singleton
  Workers.Starter workers(Kafka kafka, EventLog log, MeterRegistry metrics, Settings settings) {
    return new Workers.Starter(kafka, log, metrics, settings);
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
