package dev.cutoff.matcher;

import dev.cutoff.platform.Headroom;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.Transport;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.view.View;
import dev.cutoff.platform.view.Views;
import dev.cutoff.platform.work.Workers;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.BearerToken;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

@Factory
final class MatcherFactory {
  private static final int DEFAULT_WORKERS = 16;
  private static final Caller MATCHER =
      Caller.newBuilder().setRole(Role.ROLE_SERVICE).setSubject("matcher").build();

  @Singleton
  @Bean(preDestroy = "close")
  View view(Views views, Kafka kafka, Settings settings, MeterRegistry metrics) {
    return views.open(kafka, settings, metrics);
  }

  @Singleton
  @Bean(preDestroy = "close")
  Dispatcher dispatcher(Kafka kafka, View view, Clock clock, Settings settings) {
    Dispatcher dispatcher =
        new Dispatcher(
            kafka,
            view,
            clock,
            Duration.ofSeconds(Math.max(1, settings.number("REQUEUE_AFTER_SECONDS", 900))));
    dispatcher.start();
    return dispatcher;
  }

  /** With {@code dns:///}, calls go round all replicas behind the name. */
  @Singleton
  @Bean(preDestroy = "shutdownNow")
  @Named("feasibility")
  ManagedChannel feasibility(Settings settings) {
    String target =
        settings.require(
            "FEASIBILITY", "the feasibility service's address, such as dns:///feasibility:50051");
    return Grpc.newChannelBuilder(target, Transport.toServer(settings, "FEASIBILITY_CA"))
        .defaultLoadBalancingPolicy("round_robin")
        // Takes a replica that has stopped answering out of the round.
        .keepAliveTime(30, TimeUnit.SECONDS)
        .keepAliveTimeout(10, TimeUnit.SECONDS)
        .directExecutor()
        .build();
  }

  @Singleton
  @Bean(preDestroy = "close")
  Workers workers(
      Workers.Starter starter,
      Headroom headroom,
      View view,
      @Named("feasibility") ManagedChannel channel,
      Tokens tokens) {
    FeasibilityServiceGrpc.FeasibilityServiceStub oracle =
        FeasibilityServiceGrpc.newStub(channel)
            .withCallCredentials(
                new BearerToken(() -> tokens.issue(MATCHER, Duration.ofMinutes(10))));
    return starter.start(
        RunState.RUN_STATE_MATCHING, new MatchStage(view, headroom, oracle), DEFAULT_WORKERS);
  }
}
