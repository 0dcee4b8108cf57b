package dev.cutoff.platform;

import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.work.Workers;
import io.grpc.BindableService;
import io.grpc.ServerInterceptor;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micrometer.core.instrument.MeterRegistry;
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
  MeterRegistry metrics(Settings settings, Meters shared) {
    return shared.registry(settings);
  }

  @Singleton
  ServerInterceptor spans(Tracing tracing) {
    return tracing.ofCalls();
  }

  @Singleton
  Workers.Starter workers(
      Kafka kafka, EventLog log, MeterRegistry metrics, Tracing tracing, Settings settings) {
    return new Workers.Starter(kafka, log, metrics, tracing, settings);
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
