package dev.cutoff.core.outcome;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Selectors;
import dev.cutoff.core.spec.internal.Teams;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A market's rules about people, each with a count of whom it names. None for a market without
 * them.
 */
final class RuleLines {
  private static final int MOST_LINES = 12;

  private RuleLines() {}

  static List<String> of(MarketSpec market) {
    List<String> parts = new ArrayList<>();
    add(
        parts,
        Teams.of(market.applicants()).stream().filter(team -> team.size() > 1).count(),
        "team",
        "");
    add(
        parts,
        market.applicants().stream().filter(one -> one.size() > 1).count(),
        "applicant",
        " standing for several people");
    add(
        parts,
        market.applicants().stream().filter(one -> !one.apartFrom().isEmpty()).count(),
        "applicant",
        " to be kept apart from others");
    add(
        parts,
        market.supervisors().stream().filter(one -> one.maxProjects() != null).count(),
        "supervisor",
        " with a cap on projects");
    add(
        parts,
        market.supervisors().stream().filter(one -> one.atLeast() > 0).count(),
        "supervisor",
        " with a least load");
    add(
        parts,
        market.supervisors().stream().filter(one -> one.target() != null).count(),
        "supervisor",
        " with a target");
    add(parts, market.rooms().size(), "room", "");
    List<Selectors.Use> uses = Selectors.in(market);
    Set<String> seen = new HashSet<>();
    return Stream.concat(
            Stream.of(String.join(", ", parts) + ".").filter(any -> !parts.isEmpty()),
            uses.stream()
                .filter(use -> !use.tests().isEmpty() && seen.add(use.of() + use.text()))
                .limit(MOST_LINES)
                .map(
                    use ->
                        "  "
                            + use.text()
                            + " names "
                            + Selectors.count(market, use.of(), use.text())
                            + "."))
        .toList();
  }

  private static void add(List<String> parts, long count, String noun, String words) {
    if (count > 0) {
      parts.add(Words.count(count, noun) + words);
    }
  }
}
