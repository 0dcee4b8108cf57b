package dev.cutoff.core.rules.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Scales;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Selection;
import dev.cutoff.core.spec.internal.Selector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns limits and supervisors' bounds into limits on head counts, which an oracle can keep, and
 * tallies for the rest.
 */
final class Counting {
  final List<LimitSpec> onHeads = new ArrayList<>();
  final List<Tally> tallies = new ArrayList<>();

  /** The decimal places of the tallies' unit. */
  final int places;

  private final MarketSpec market;
  private final IdIndex projectIds;
  private final Selection<ApplicantSpec> applicants;
  private int terms;

  Counting(MarketSpec market) {
    this.market = market;
    applicants = new Selection<>(Attributes.OF_APPLICANTS, market.applicants());
    projectIds = IdIndex.of(market.projects(), ProjectSpec::id);
    places =
        market.limits().stream()
            .filter(Counting::needsTally)
            .mapToInt(limit -> Math.max(Scales.ofLimit(limit), Decimals.places(limit.minimum())))
            .max()
            .orElse(0);
    market.limits().forEach(this::add);
    if (market.supervisors().stream()
        .anyMatch(one -> one.atLeast() > 0 || one.maxProjects() != null)) {
      Map<String, List<Weighted>> own = bySupervisor(all(Selector.ALL));
      market.supervisors().forEach(one -> add(one, own.getOrDefault(one.id(), List.of())));
    }
  }

  private static boolean needsTally(LimitSpec limit) {
    return !limit.countsHeads() || limit.minimum().signum() > 0;
  }

  private void add(LimitSpec limit) {
    List<Weighted> scope =
        limit.projectSelector().isEmpty()
            ? limit.projects()
            : all(Selector.of(limit.projectSelector()));
    Map<String, List<Weighted>> parts =
        switch (limit.per()) {
          case ALL -> Map.of("", scope);
          case PROJECT ->
              scope.stream()
                  .collect(groupingBy(Weighted::id, LinkedHashMap::new, Collectors.toList()));
          case SUPERVISOR -> bySupervisor(scope);
        };
    parts.forEach(
        (part, projects) -> {
          boolean isOnHeads = limit.hasMaximum() && limit.countsHeads();
          if (isOnHeads) {
            onHeads.add(new LimitSpec(limit.id(), limit.maximum(), projects));
          }
          if (needsTally(limit) && !projects.isEmpty()) {
            tallies.add(
                new Tally(
                    Tally.Source.LIMIT,
                    limit.id(),
                    part,
                    terms(projects),
                    counted(limit.applicants()),
                    limit.counts() == LimitSpec.Counts.PROJECTS,
                    limit.hasMaximum() && !isOnHeads
                        ? Scales.units(limit.maximum(), places)
                        : Tally.NO_MAXIMUM,
                    Scales.units(limit.minimum(), places),
                    limit.per() == LimitSpec.Per.PROJECT));
          }
        });
  }

  private void add(SupervisorSpec supervisor, List<Weighted> projects) {
    if (supervisor.atLeast() > 0) {
      tallies.add(
          new Tally(
              Tally.Source.AT_LEAST,
              supervisor.id(),
              "",
              terms(projects),
              null,
              false,
              Tally.NO_MAXIMUM,
              Scales.units(BigDecimal.valueOf(supervisor.atLeast()), places),
              false));
    }
    Integer most = supervisor.maxProjects();
    if (most != null) {
      tallies.add(
          new Tally(
              Tally.Source.MAX_PROJECTS,
              supervisor.id(),
              "",
              terms(projects),
              null,
              true,
              Scales.units(BigDecimal.valueOf(most), places),
              0,
              false));
    }
  }

  private List<Tally.Term> terms(List<Weighted> projects) {
    List<Tally.Term> own = new ArrayList<>();
    projects.forEach(
        project ->
            own.add(
                new Tally.Term(
                    terms++,
                    tallies.size(),
                    projectIds.find(project.id()),
                    Scales.units(project.weight(), places))));
    return own;
  }

  private List<Weighted> all(Selector selector) {
    return market.projects().stream()
        .filter(selector.on(Attributes.OF_PROJECTS))
        .map(project -> new Weighted(project.id(), BigDecimal.ONE))
        .toList();
  }

  private Map<String, List<Weighted>> bySupervisor(List<Weighted> scope) {
    Map<String, List<Weighted>> parts = new LinkedHashMap<>();
    for (Weighted project : scope) {
      market
          .projects()
          .get(projectIds.find(project.id()))
          .supervisors()
          .forEach(one -> parts.computeIfAbsent(one.id(), first -> new ArrayList<>()).add(project));
    }
    return parts;
  }

  private @Nullable BitSet counted(String selector) {
    return Selector.of(selector).isAll() ? null : applicants.of(selector);
  }
}
