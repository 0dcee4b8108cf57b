package dev.cutoff.intake.app;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.market.Market;
import dev.cutoff.round.view.Digest;
import dev.cutoff.round.view.Places;
import dev.cutoff.round.view.Results;
import dev.cutoff.round.view.Solved;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Supplier;

/** Decodes stored results, and keeps the latest few in memory for paging through. */
@Singleton
final class SolvedRuns implements Results {
  /**
   * A sixth of the heap, at 30 bytes each: an applicant with six choices weighs 14 in each form of
   * a market.
   */
  private static final int MOST_WEIGHT =
      (int) Math.min(10_000_000, Runtime.getRuntime().maxMemory() / 6 / 30);

  /** Small outcomes are quick to decode again, so they count for more than their size. */
  private static final int LEAST_WEIGHT = MOST_WEIGHT / 50;

  private final Cache<String, Solved> recent =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MOST_WEIGHT)
          .weigher(SolvedRuns::weigh)
          .expireAfterAccess(Duration.ofMinutes(5))
          .build();

  /**
   * Half as much again. Who is placed where takes about seven of those units for each applicant.
   */
  private final Cache<String, Places> places =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MOST_WEIGHT / 2)
          .weigher(
              (String key, Places value) ->
                  (int)
                      Math.max(
                          LEAST_WEIGHT / 2,
                          Math.min(MOST_WEIGHT / 2, 7L * value.applicants().size())))
          .expireAfterAccess(Duration.ofMinutes(5))
          .build();

  /** As much again as the places. One counts as half its round's footprint at most. */
  private final Cache<DigestKey, Digest> digests =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MOST_WEIGHT / 2)
          .weigher((DigestKey key, Digest value) -> key.weight)
          .expireAfterAccess(Duration.ofMinutes(5))
          .build();

  /** A round that has doubled in size is weighed again. */
  private record DigestKey(String round, Class<?> kind, int weight) {}

  private final Quotas quotas;

  SolvedRuns(Quotas quotas) {
    this.quotas = quotas;
  }

  @Override
  public Solved solved(RunRecord run, Supplier<Solved> decode) {
    // One reader decodes, and all who open their result at that moment wait for it.
    return recent
        .asMap()
        .computeIfAbsent(
            run.getFunding().getPayload().getId(),
            key -> quotas.holding(run.getFootprint(), decode));
  }

  @Override
  public Places places(RunRecord run, Supplier<Places> decode) {
    return places
        .asMap()
        .computeIfAbsent(run.getFunding().getPayload().getId(), key -> decode.get());
  }

  @Override
  public <T extends Digest> T digest(RoundRecord round, Class<T> kind, Supplier<T> empty) {
    long weight =
        Math.max(
            LEAST_WEIGHT / 10,
            Math.min(MOST_WEIGHT / 4, Long.highestOneBit(round.getFootprint()) / 60));
    return kind.cast(
        digests
            .asMap()
            .computeIfAbsent(
                new DigestKey(round.getName(), kind, (int) weight), first -> empty.get()));
  }

  private static int weigh(String key, Solved solved) {
    Market market = solved.outcome().market();
    long witness =
        2L * market.applicantCount() + market.choices().slots() + market.rankings().slots();
    // The stated market is as large again, and its tiers and scores add up to half of that.
    return (int) Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, witness * 5 / 2));
  }
}
