package dev.cutoff.intake;

import dev.cutoff.intake.app.access.Gate;
import dev.cutoff.intake.app.erasure.Erasures;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.access.TokenInterceptor;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.view.View;
import dev.cutoff.platform.view.Views;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;
import io.grpc.ServerInterceptor;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import java.util.Set;

@Factory
final class IntakeFactory {
  @Singleton
  @Bean(preDestroy = "close")
  View view(Views views, Kafka kafka, Settings settings, MeterRegistry metrics) {
    View view = views.open(kafka, settings, metrics);
    for (RunState stage : Topics.STAGES) {
      metrics.gauge(
          "cutoff.runs.active",
          Tags.of("stage", RunMessages.word(stage)),
          view,
          folded ->
              (double)
                  RoundState.activeRuns(folded.state(), null).stream()
                      .filter(run -> run.getState() == stage)
                      .count());
    }
    return view;
  }

  @Singleton
  @Bean(preDestroy = "close")
  Gravedigger gravedigger(Kafka kafka, View view, Settings settings) {
    Gravedigger gravedigger = new Gravedigger(kafka, view, Topics.compactionLag(settings));
    gravedigger.start();
    return gravedigger;
  }

  @Singleton
  @Bean(preDestroy = "close")
  Caretaker caretaker(View view, Erasures erasures, MeterRegistry metrics) {
    Caretaker caretaker = new Caretaker(view, erasures, new UsageGauges(view, metrics)::refresh);
    caretaker.start();
    return caretaker;
  }

  @Singleton
  ServerInterceptor tokenCheck(Gate gate, MeterRegistry metrics) {
    return new TokenInterceptor(
        gate::admit,
        gate::confirm,
        Set.of(AccessServiceGrpc.getListSeatsMethod().getFullMethodName()),
        metrics);
  }
}
