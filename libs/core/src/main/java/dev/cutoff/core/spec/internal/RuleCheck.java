package dev.cutoff.core.spec.internal;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Suggestions;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses rules about people that test what nobody has, or that contradict each other. */
public final class RuleCheck {
  private final MarketSpec market;
  private final List<Fault> faults = new ArrayList<>();

  private RuleCheck(MarketSpec market) {
    this.market = market;
  }

  public static List<Fault> faults(MarketSpec market) {
    RuleCheck check = new RuleCheck(market);
    check.columns(Attributes.OF_APPLICANTS, market.applicants());
    check.columns(Attributes.OF_PROJECTS, market.projects());
    check.teams();
    return check.faults;
  }

  private <T> void columns(Attributes<T> table, List<T> entries) {
    List<Selectors.Use> uses =
        Selectors.in(market).stream().filter(use -> use.of() == table.table()).toList();
    // A round may have its rules before its class list.
    if (uses.isEmpty() || entries.isEmpty()) {
      return;
    }
    List<String> headings =
        Stream.concat(table.headings(entries).stream(), table.own().keySet().stream().sorted())
            .toList();
    Set<String> known = headings.stream().map(Ids::key).collect(toSet());
    Suggestions suggestions = new Suggestions();
    for (Selectors.Use use : uses) {
      use.tests().stream()
          .map(Selector.Test::column)
          .filter(column -> !known.contains(Ids.key(column)))
          .forEach(
              column ->
                  faults.add(
                      use.fault(
                          "The "
                              + table.table().plural()
                              + " have no column "
                              + Words.quote(column)
                              + " to test. "
                              + suggestions.fix(
                                  column,
                                  headings,
                                  "Add it there, or test one of "
                                      + String.join(", ", headings)
                                      + "."))));
    }
  }

  private void teams() {
    Collection<List<Integer>> teams = Teams.of(market.applicants());
    IdIndex placed =
        IdIndex.of(teams.isEmpty() ? List.of() : market.placements(), PlacementSpec::applicant);
    for (List<Integer> team : teams) {
      String name = Words.quote(market.applicants().get(team.get(0)).team());
      Set<String> ids =
          team.stream().map(member -> market.applicants().get(member).id()).collect(toSet());
      PlacementSpec first = null;
      for (int member : team) {
        ApplicantSpec one = market.applicants().get(member);
        one.apartFrom().stream()
            .filter(other -> ids.contains(other) && !other.equals(one.id()))
            .forEach(
                other ->
                    faults.add(
                        new Fault(
                            Table.APPLICANTS,
                            member,
                            "apart_from",
                            one.apartFrom().indexOf(other),
                            Words.quote(one.id())
                                + " must be apart from "
                                + Words.quote(other)
                                + ", but both are in the team "
                                + name
                                + ". Change one of the two rules.")));
        PlacementSpec own =
            placed.find(one.id()) < 0 ? null : market.placements().get(placed.find(one.id()));
        if (first != null && own != null && !Teams.agree(first, own)) {
          faults.add(
              new Fault(
                  Table.APPLICANTS,
                  member,
                  "team",
                  Fault.WHOLE_FIELD,
                  "The team "
                      + name
                      + " has two placements: "
                      + words(first)
                      + ", and "
                      + words(own)
                      + ". A team has one. Make them agree, or part the team."));
        }
        first = first == null ? own : first;
      }
    }
  }

  private static String words(PlacementSpec placement) {
    return Words.quote(placement.applicant())
        + switch (placement.kind()) {
          case FIXED -> " is fixed at ";
          case HELD -> " holds ";
          case DECLINED -> " declined ";
        }
        + Words.quote(placement.project());
  }
}
