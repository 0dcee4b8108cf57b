package dev.cutoff.core.outcome;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Terms;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What promises, minimums and leftovers came to in an outcome, in a sentence each. */
public final class RuleWords {
  private RuleWords() {}

  /** Empty for a round without such rules. */
  public static List<String> of(Outcome outcome) {
    Allocation allocation = outcome.allocation();
    List<String> lines = new ArrayList<>();
    if (outcome.stated().terms().hasPlacements()) {
      lines.add(placements(allocation));
    }
    Constraints constraints = outcome.stated().lists().drawn().constraints();
    int[] counts = outcome.matching().headCounts(constraints.projectCount());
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
