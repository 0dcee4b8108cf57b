package dev.cutoff.core.outcome;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Terms;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What promises, minimums, teams, floors and leftovers came to in an outcome, in a sentence each.
 */
public final class RuleWords {
  private static final int MOST_FLOORS_NAMED = 10;

  private RuleWords() {}

  /** Empty for a round without such rules. */
  public static List<String> of(Outcome outcome) {
    Allocation allocation = outcome.allocation();
    List<String> lines = new ArrayList<>();
    if (outcome.stated().terms().hasPlacements()) {
      lines.add(placements(allocation));
    }
    Constraints constraints = outcome.stated().lists().drawn().constraints();
    int[] counts = constraints.headCounts(outcome.matching());
    teams(outcome, Arrays.stream(counts).sum()).ifPresent(lines::add);
    lines.addAll(floors(allocation));
    loads(outcome).ifPresent(lines::add);
    List<String> idle =
        names(
            constraints,
            project ->
                counts[project] == 0
                    && constraints.minimum(project) > 1
                    && constraints.capacity(project) > 0);
    if (!idle.isEmpty()) {
      lines.add(
          Words.count(idle.size(), "project")
              + " with a minimum size did not run: "
              + Words.list(idle)
              + ".");
    }
    List<String> waived =
        names(constraints, project -> constraints.isShort(project, counts[project]));
    if (!waived.isEmpty()) {
      lines.add(
          Words.list(waived)
              + (waived.size() == 1 ? " runs below its" : " run below their")
              + " minimum, since a place there was promised.");
    }
    if (outcome.options().placeLeftovers()) {
      lines.add(
          Words.count(allocation.count(Basis.LEFTOVER), "applicant")
              + " got a leftover place, which they did not choose.");
    }
    return lines;
  }

  private static Optional<String> teams(Outcome outcome, int peoplePlaced) {
    Parties parties = outcome.market().constraints().rulebook().parties();
    if (!parties.hasTeams()) {
      return Optional.empty();
    }
    int applicants = outcome.market().applicantCount();
    int[] teams =
        IntStream.range(0, applicants)
            .filter(party -> parties.isParty(party) && parties.heads(party) > 1)
            .toArray();
    long placed =
        Arrays.stream(teams)
            .filter(team -> outcome.matching().projectOf(team) != Market.NONE)
            .count();
    int people = IntStream.range(0, applicants).map(parties::size).sum();
    return Optional.of(
        placed
            + " of "
            + Words.count(teams.length, "team")
            + (placed == 1 ? " has" : " have")
            + " a place, and none is split."
            + (people == applicants
                ? ""
                : " Counting each applicant by their size, "
                    + peoplePlaced
                    + " of "
                    + people
                    + " people are placed."));
  }

  private static List<String> floors(Allocation allocation) {
    List<MissedFloor> missed = MissedFloor.of(allocation);
    List<String> lines = new ArrayList<>();
    MissedFloor.shortfall(allocation)
        .ifPresent(
            shortfall ->
                lines.add(
                    missed.isEmpty()
                        ? "Every floor is met."
                        : Words.count(missed.size(), "floor")
                            + (missed.size() == 1 ? " is" : " are")
                            + " missed, by "
                            + shortfall.toPlainString()
                            + " in all."
                            + (missed.size() > MOST_FLOORS_NAMED
                                ? " floors.csv lists them all."
                                : "")));
    missed.stream().limit(MOST_FLOORS_NAMED).map(MissedFloor::text).forEach(lines::add);
    return lines;
  }

  private static Optional<String> loads(Outcome outcome) {
    List<Load> loads = outcome.options().evensLoads() ? Load.of(outcome.allocation()) : List.of();
    IntSummaryStatistics students = loads.stream().mapToInt(Load::students).summaryStatistics();
    List<Load> targeted =
        loads.stream().filter(load -> load.supervisor().target() != null).toList();
    long near =
        targeted.stream()
            .filter(
                load ->
                    BigDecimal.valueOf(load.students())
                            .subtract(load.supervisor().target())
                            .abs()
                            .compareTo(BigDecimal.ONE)
                        < 0)
            .count();
    return Optional.of(
            "Loads run from "
                + students.getMin()
                + " to "
                + Words.count(students.getMax(), "student")
                + (targeted.isEmpty()
                    ? "."
                    : "; "
                        + near
                        + " of "
                        + Words.count(targeted.size(), "supervisor")
                        + " with a target "
                        + (near == 1 ? "meets" : "meet")
                        + " it."))
        .filter(any -> !loads.isEmpty());
  }

  private static String placements(Allocation allocation) {
    Terms terms = allocation.stated().terms();
    long released =
        terms.applicants(PlacementSpec.Kind.HELD).filter(allocation::isReleased).count();
    int stayed = allocation.count(Basis.HELD);
    List<String> parts = new ArrayList<>();
    add(parts, allocation.count(Basis.FIXED), "fixed");
    add(parts, stayed, "kept the place that they held");
    add(
        parts,
        terms.applicants(PlacementSpec.Kind.HELD).count() - stayed - released,
        "moved up from a held place");
    add(parts, released, "lost a held place");
    add(parts, terms.applicants(PlacementSpec.Kind.DECLINED).count(), "declined");
    long declinedBefore =
        terms
            .applicants(PlacementSpec.Kind.HELD)
            .filter(holder -> terms.declined(holder).length > 0)
            .count();
    return "Placements: "
        + Words.list(parts)
        + (declinedBefore == 0
            ? ""
            : ". Of those who held a place, " + declinedBefore + " had declined another")
        + ". Promised places come before any ranking.";
  }

  private static void add(List<String> parts, long count, String what) {
    if (count > 0) {
      parts.add(count + " " + what);
    }
  }

  private static List<String> names(Constraints constraints, IntPredicate chosen) {
    return IntStream.range(0, constraints.projectCount())
        .filter(chosen)
        .mapToObj(project -> Naming.BY_NAME.project(constraints, project))
        .toList();
  }
}
