package dev.cutoff.search.internal;

import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Lottery;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.search.SearchObserver;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A market numbered afresh, with everything in the order of the lottery. Whatever a search does
 * there depends on the seed and the ids, and never on the order of rows.
 */
public final class DrawOrder {
  private final TiedMarket market;

  // For each new number, the old one.
  private final int[] applicants;
  private final int[] projects;

  public DrawOrder(TiedMarket listed, long seed) {
    Market old = listed.drawn();
    Constraints constraints = old.constraints();
    MarketSpec rules = constraints.toSpec();
    applicants =
        new Lottery(seed, Table.APPLICANTS, old.applicants().stream().map(Person::id).toList())
            .order();
    projects =
        new Lottery(
                seed, Table.PROJECTS, constraints.projects().stream().map(ProjectSpec::id).toList())
            .order();
    market =
        new TiedMarket(
                Arrays.stream(applicants).mapToObj(old.applicants()::get).toList(),
                new Constraints(
                    new MarketSpec(
                            rules.applicants().isEmpty()
                                ? List.of()
                                : Arrays.stream(applicants)
                                    .mapToObj(rules.applicants()::get)
                                    .toList(),
                            Arrays.stream(projects)
                                .mapToObj(constraints.projects()::get)
                                .map(
                                    project ->
                                        project.withSupervisors(
                                            Lottery.sorted(
                                                seed,
                                                Table.SUPERVISORS,
                                                project.supervisors(),
                                                Weighted::id)))
                                .toList(),
                            List.of(),
                            Lottery.sorted(
                                seed,
                                Table.SUPERVISORS,
                                constraints.supervisors(),
                                SupervisorSpec::id),
                            Lottery.sorted(seed, Table.LIMITS, rules.limits(), LimitSpec::id)
                                .stream()
                                .map(
                                    limit ->
                                        limit.withProjects(
                                            Lottery.sorted(
                                                seed,
                                                Table.PROJECTS,
                                                limit.projects(),
                                                Weighted::id),
                                            limit.projectSelector()))
                                .toList())
                        .withRooms(Lottery.sorted(seed, Table.ROOMS, rules.rooms(), RoomSpec::id))
                        .withFunds(Lottery.sorted(seed, Table.FUNDS, rules.funds(), FundSpec::id))),
                renumbered(listed.choices(), applicants, inverse(projects)),
                renumbered(listed.rankings(), projects, inverse(applicants)))
            .promising(drawn(listed.promised()));
  }

  public TiedMarket market() {
    return market;
  }

  /** A matching in the numbers of {@link #market()}. */
  public Matching drawn(Matching listed) {
    int[] newProject = inverse(projects);
    return new Matching(
        Arrays.stream(applicants)
            .map(listed::projectOf)
            .map(project -> project == Market.NONE ? Market.NONE : newProject[project])
            .toArray());
  }

  /** A matching of {@link #market()} in the old numbers. */
  public Matching listed(Matching drawn) {
    int[] placeOf = new int[applicants.length];
    for (int applicant = 0; applicant < placeOf.length; applicant++) {
      int project = drawn.projectOf(applicant);
      placeOf[applicants[applicant]] = project == Market.NONE ? Market.NONE : projects[project];
    }
    return new Matching(placeOf);
  }

  /** Lets an observer follow the progress of a search of {@link #market()} in the old numbers. */
  public SearchObserver listing(SearchObserver observer) {
    return new SearchObserver() {
      @Override
      public void improved(SearchReport.Largest progress) {
        observer.improved(progress);
      }

      @Override
      public void holds(Supplier<Matching> best) {
        observer.holds(() -> listed(best.get()));
      }
    };
  }

  private static Tiers renumbered(Tiers old, int[] lists, int[] newItem) {
    Tiers.Builder tiers = new Tiers.Builder();
    for (int list : lists) {
      tiers.addAll(old, list, item -> newItem[item]);
      tiers.endList();
    }
    return tiers.build();
  }

  private static int[] inverse(int[] order) {
    int[] inverse = new int[order.length];
    for (int position = 0; position < order.length; position++) {
      inverse[order[position]] = position;
    }
    return inverse;
  }
}
