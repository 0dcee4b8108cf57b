package dev.cutoff.milp;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.work.Workers;
import dev.cutoff.v1.RunState;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;

@Factory
final class MilpFactory {
  /** More than there are cores, so that a short search need not wait for long ones to end. */
  private static final int DEFAULT_WORKERS = 8;

  @Singleton
  @Bean(preDestroy = "close")
  Workers workers(Kafka kafka, EventLog log, Settings settings) {
    return new Workers(
        RunState.RUN_STATE_SEARCHING,
        new SearchStage(),
        kafka,
        log,
        settings.number("WORKERS", DEFAULT_WORKERS));
  }
}
