package dev.cutoff.milp;

import dev.cutoff.platform.work.Workers;
import dev.cutoff.v1.RunState;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;

@Factory
final class MilpFactory {
  private static final int DEFAULT_WORKERS = 16;

  @Singleton
  @Bean(preDestroy = "close")
  Workers workers(Workers.Starter starter) {
    return starter.start(RunState.RUN_STATE_SEARCHING, new SearchStage(), DEFAULT_WORKERS);
  }
}
