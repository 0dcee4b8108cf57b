package dev.cutoff.intake.app;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.v1.UniversityLimits;
import jakarta.inject.Singleton;

/** Each university's limits: those that the operator set for it, or else the deployment's. */
@Singleton
public final class Limits {
  private final View view;
  private final UniversityLimits usual;

  Limits(View view, Settings settings) {
    this.view = view;
    usual =
        UniversityLimits.newBuilder()
            .setMarketMb(settings.number("MAX_MARKET_MB", 256))
            .setRequestsPerSecond(settings.number("MAX_REQUESTS_PER_SECOND", 2_000))
            .setRuns(settings.number("MAX_RUNS", 200))
            .setSearches(settings.number("MAX_SEARCHES", 4))
            .setSearchSeconds(settings.number("MAX_SEARCH_SECONDS", 3_600))
            .setRounds(settings.number("MAX_ROUNDS", 0))
            .build();
  }

  public UniversityLimits of(String university) {
    return university.isEmpty()
        ? usual
        : Universities.find(view.state(), university)
            .map(found -> usual.toBuilder().mergeFrom(found.getLimits()).build())
            .orElse(usual);
  }
}
