package dev.cutoff.search.internal;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.rules.internal.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums that a search under rules about people keeps low. Each counts only among the matchings
 * that are best by those before it.
 */
public final class Aims {
  /** What is summed. */
  enum Kind {
    SHORTFALL,
    UNPLACED,
    LOADS,
    CHOICES,
    SPREAD
  }

  /**
   * The costs are of one head, by its stated choice from 0, and last by having no place. Only
   * {@link Kind#UNPLACED} and {@link Kind#CHOICES} have any.
   */
  static final class Aim {
    final Kind kind;
    private final long[] costs;

    private Aim(Kind kind, long... costs) {
      this.kind = kind;
      this.costs = costs;
    }

    long ofChoice(int choice) {
      return costs.length == 0 ? 0 : costs[choice];
    }

    long ofNoPlace() {
      return ofChoice(costs.length - 1);
    }
  }

  final Targets targets;

  private final TiedMarket market;
  private final List<Aim> all = new ArrayList<>();

  public Aims(TiedMarket market, RunOptions options) {
    this.market = market;
    targets = new Targets(market.drawn().constraints().supervisors());
    Criteria criteria = new Criteria(options.objective(), market);
    if (market.drawn().constraints().rulebook().hasFloors()) {
      all.add(new Aim(Kind.SHORTFALL));
    }
    all.add(new Aim(Kind.UNPLACED, criteria.costs(0)));
    if (options.evensLoads()) {
      all.add(new Aim(Kind.LOADS));
    }
    IntStream.range(1, criteria.count())
        .forEach(criterion -> all.add(new Aim(Kind.CHOICES, criteria.costs(criterion))));
    if (options.spread()) {
      all.add(new Aim(Kind.SPREAD));
    }
  }

  int count() {
    return all.size();
  }

  Aim get(int index) {
    return all.get(index);
  }

  /** Its index, or -1. */
  int find(Kind kind) {
    return all.stream().map(aim -> aim.kind).toList().indexOf(kind);
  }

  /** All the sums of a matching. Of two such arrays, the lexicographically lower is better. */
  public long[] of(Matching matching) {
    Constraints constraints = market.drawn().constraints();
    int[] heads = constraints.headCounts(matching);
    return all.stream()
        .mapToLong(
            aim ->
                switch (aim.kind) {
                  case SHORTFALL -> constraints.rulebook().shortfall(matching.toArray());
                  case UNPLACED, CHOICES ->
                      IntStream.range(0, market.drawn().applicantCount())
                          .mapToLong(
                              applicant ->
                                  constraints.rulebook().parties().size(applicant)
                                      * (matching.projectOf(applicant) == Market.NONE
                                          ? aim.ofNoPlace()
                                          : aim.ofChoice(
                                              market.choiceTier(
                                                  applicant, matching.projectOf(applicant)))))
                          .sum();
                  case LOADS -> {
                    int[] loads = constraints.loads(heads);
                    yield IntStream.range(0, loads.length)
                        .mapToLong(supervisor -> targets.cost(supervisor, loads[supervisor]))
                        .sum();
                  }
                  case SPREAD -> Arrays.stream(heads).mapToLong(size -> (long) size * size).sum();
                })
        .toArray();
  }
}
