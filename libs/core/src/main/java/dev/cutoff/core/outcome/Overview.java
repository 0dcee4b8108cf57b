package dev.cutoff.core.outcome;

import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.internal.RuleLines;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What a market holds, in a few lines, so that people can see that it was understood. */
public final class Overview {
  private static final int EXAMPLES = 3;

  private Overview() {}

  /** For a market that was stated without ties. */
  public static List<String> of(Market market) {
    return of(StatedMarket.of(market));
  }

  public static List<String> of(StatedMarket stated) {
    Market market = stated.lists().drawn();
    Constraints constraints = market.constraints();
    List<String> lines = new ArrayList<>();
    long withoutChoices =
        IntStream.range(0, market.applicantCount())
            .filter(applicant -> market.choices().size(applicant) == 0)
            .count();
    lines.add(
        Words.count(market.applicantCount(), "applicant")
            + " with "
            + Words.count(market.choices().slots(), "choice")
            + " in all"
            + (withoutChoices > 0 ? "; " + withoutChoices + " chose nothing." : "."));
    IntStream.range(0, Math.min(EXAMPLES, market.applicantCount()))
        .forEach(
            applicant ->
                lines.add(
                    "  "
                        + market.applicantId(applicant)
                        + " chooses "
                        + inOrder(stated.lists().choices(), applicant, market::projectId)));
    lines.add(
        Words.count(market.projectCount(), "project")
            + " with "
            + Words.count(
                IntStream.range(0, market.projectCount()).mapToLong(constraints::capacity).sum(),
                "place")
            + " in all.");
    IntStream.range(0, Math.min(EXAMPLES, market.projectCount()))
        .forEach(
            project ->
                lines.add(
                    "  "
                        + market.projectId(project)
                        + " ranks "
                        + inOrder(stated.lists().rankings(), project, market::applicantId)));
    lines.add(supervisors(constraints));
    lines.addAll(RuleLines.ofFunds(constraints.funds()));
    List<LimitSpec> limits = constraints.rulebook().limits();
    lines.add(
        limits.isEmpty()
            ? "No limits."
            : Words.count(limits.size(), "limit")
                + ": "
                + Words.list(limits.stream().map(LimitSpec::id).toList())
                + ".");
    long withMinimum =
        constraints.projects().stream().filter(project -> project.minimum() > 1).count();
    long restricted =
        constraints.projects().stream().filter(project -> !project.openTo().isEmpty()).count();
    if (withMinimum + restricted > 0) {
      lines.add(
          Words.count(withMinimum, "project")
              + " with a minimum size, and "
              + restricted
              + " open only to some programmes.");
    }
    lines.addAll(RuleLines.of(constraints.toSpec().withApplicants(stated.terms().applicants())));
    if (stated.terms().hasPlacements()) {
      lines.add(
          "Placements: "
              + Words.list(
                  Arrays.stream(PlacementSpec.Kind.values())
                      .map(
                          kind -> stated.terms().applicants(kind).count() + " " + Words.lower(kind))
                      .toList())
              + ".");
    }
    return lines;
  }

  private static String supervisors(Constraints constraints) {
    if (constraints.supervisorCount() == 0) {
      return constraints.hasPayers()
          ? "No supervisors."
          : "No supervisors, so nothing needs funding.";
    }
    Allowance allowance = Allowance.of(constraints);
    int limited = constraints.supervisorCount() - allowance.withoutLimit();
    List<String> groups = new ArrayList<>();
    if (limited > 0) {
      groups.add(
          Words.count(limited, "supervisor")
              + (allowance.inPlaces() ? " with room for " : " with ")
              + allowance.words(allowance.limited())
              + " in all");
    }
    if (allowance.withoutLimit() > 0) {
      groups.add(Words.count(allowance.withoutLimit(), "supervisor") + " with no limit");
    }
    if (constraints.isItemised()) {
      return String.join(", and ", groups) + ".";
    }
    long costs =
        IntStream.range(0, constraints.projectCount())
            .mapToLong(project -> constraints.cost(project) * constraints.capacity(project))
            .sum();
    return String.join(", and ", groups)
        + (allowance.inPlaces()
            ? "; filling every place would give them "
            : "; filling every place would cost ")
        + allowance.words(constraints.shown(constraints.money(costs)))
        + ".";
  }

  private static String inOrder(Tiers tiers, int list, IntFunction<String> id) {
    List<List<String>> groups = new ArrayList<>();
    for (int index = 0; index < tiers.lists().size(list); index++) {
      if (!tiers.tiesWithPrevious(list, index)) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(Words.quote(id.apply(tiers.lists().get(list, index))));
    }
    return groups.isEmpty()
        ? "none."
        : Words.list(
                groups.stream()
                    .map(tie -> tie.size() == 1 ? tie.get(0) : "(a tie of " + Words.list(tie) + ")")
                    .toList())
            + (groups.size() > 1 ? ", best first." : ".");
  }
}
