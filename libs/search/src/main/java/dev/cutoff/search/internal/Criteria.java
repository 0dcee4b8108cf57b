package dev.cutoff.search.internal;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.Objective;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An objective as a list of sums to keep low, each of which counts only among the matchings that
 * are best by those before it. The first is always the number without a place.
 */
public final class Criteria {
  private final @Nullable Objective objective;

  /** The longest list, in tiers. As a choice, this stands for no place. */
  private final int tiers;

  /** Without an objective, only the size counts. Of even loads, only the choices do. */
  public Criteria(@Nullable Objective objective, TiedMarket market) {
    this.objective = objective == Objective.EVEN ? Objective.TOTAL : objective;
    tiers =
        Math.max(
            1,
            IntStream.range(0, market.drawn().applicantCount())
                .map(market.choices()::count)
                .max()
                .orElse(0));
  }

  public int count() {
    return objective == null ? 1 : objective == Objective.TOTAL ? Math.min(2, tiers) : tiers;
  }

  /** What one applicant adds to a sum, by their stated choice from 0; last, by having no place. */
  public long[] costs(int criterion) {
    long[] costs = new long[tiers + 1];
    costs[tiers] = criterion == 0 ? 1 : 0;
    for (int choice = 0; criterion > 0 && choice < tiers; choice++) {
      costs[choice] =
          switch (requireNonNull(objective)) {
            case TOTAL, EVEN -> choice;
            case FIRSTS -> choice >= criterion ? 1 : 0;
            case WORST -> choice >= tiers - criterion ? 1 : 0;
          };
    }
    return costs;
  }

  /**
   * Weighs criteria from {@code first} on into one cost, as many as keep it below {@code most}.
   * Among so many applicants, no gain in a later one makes up for a loss in an earlier one.
   */
  public Blend blend(int first, int applicants, long most) {
    long[] blended = costs(first);
    int end = first + 1;
    long base = (long) applicants * (objective == Objective.TOTAL ? tiers : 1) + 1;
    while (end < count() && Arrays.stream(blended).max().orElseThrow() < most / base - 1) {
      long[] next = costs(end++);
      Arrays.setAll(blended, choice -> blended[choice] * base + next[choice]);
    }
    return new Blend(blended, end);
  }

  /**
   * Costs to steer by, which follow the objective closely but not exactly. No place costs {@code
   * most}, and each choice far less.
   */
  public long[] guide(long most) {
    long[] guide = new long[tiers + 1];
    double growth =
        objective == Objective.TOTAL
            ? 1
            : Math.min(8, Math.pow(Math.sqrt((double) most) / tiers, 1.0 / Math.max(1, tiers - 2)));
    for (int choice = 1; choice < tiers; choice++) {
      guide[choice] =
          guide[choice - 1]
              + Math.max(
                  1,
                  Math.round(
                      Math.pow(
                          growth,
                          objective == Objective.FIRSTS ? tiers - 1 - choice : choice - 1)));
    }
    guide[tiers] = most;
    return guide;
  }

  /** All the sums of a matching. Of two such arrays, the lexicographically lower is better. */
  public long[] of(TiedMarket market, Matching matching) {
    long[] people = new long[tiers + 1];
    for (int applicant = 0; applicant < market.drawn().applicantCount(); applicant++) {
      int project = matching.projectOf(applicant);
      people[project == Market.NONE ? tiers : market.choiceTier(applicant, project)]++;
    }
    long[] sums = new long[count()];
    for (int criterion = 0; criterion < sums.length; criterion++) {
      long[] costs = costs(criterion);
      for (int choice = 0; choice <= tiers; choice++) {
        sums[criterion] += costs[choice] * people[choice];
      }
    }
    return sums;
  }

  /** Several criteria as one cost. */
  public static final class Blend {
    /** Indexed as {@link Criteria#costs}. */
    public final long[] costs;

    /** The first criterion that did not fit. */
    public final int end;

    private Blend(long[] costs, int end) {
      this.costs = costs;
      this.end = end;
    }
  }
}
