package dev.cutoff.core.outcome.internal;

import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.FundShare;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.core.spec.internal.Selectors;
import dev.cutoff.core.spec.internal.Teams;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A market's rules about people, each with a count of whom it names. None for a market without
 * them.
 */
public final class RuleLines {
  private static final int MOST_LINES = 12;
  private static final int MOST_FUNDS = 5;

  private RuleLines() {}

  public static List<String> of(MarketSpec market) {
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
    add(
        parts,
        market.applicants().stream().filter(one -> one.extraCost().signum() > 0).count(),
        "applicant",
        " with an extra cost");
    add(
        parts,
        market.projects().stream().filter(one -> one.fixedCost().signum() > 0).count(),
        "project",
        " with a fixed cost");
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

  /** What each fund has, and may pay. */
  public static List<String> ofFunds(List<FundSpec> funds) {
    BigDecimal total =
        funds.stream().map(FundSpec::budget).reduce(BigDecimal.ZERO, BigDecimal::add);
    return funds.isEmpty()
        ? List.of()
        : Stream.concat(
                Stream.of(
                    Words.count(funds.size(), "fund")
                        + " with "
                        + total.toPlainString()
                        + " in all."),
                funds.stream()
                    .limit(MOST_FUNDS)
                    .map(
                        fund ->
                            "  "
                                + fund.id()
                                + " has "
                                + fund.budget().toPlainString()
                                + ", and pays "
                                + terms(fund)
                                + "."))
            .toList();
  }

  /** Such as {@code exactly 50% of a place's cost, for fee=home}. */
  public static String terms(FundSpec fund) {
    return FundShare.of(fund.share())
            .map(share -> (share.isExact() ? "exactly " : "") + share + " of a place's cost")
            .orElse("any part of a bill")
        + (fund.owner().isEmpty() ? "" : ", at the projects of " + fund.owner())
        + (Selector.of(fund.projects()).isAll() ? "" : ", at " + fund.projects())
        + (Selector.of(fund.applicants()).isAll() ? "" : ", for " + fund.applicants());
  }
}
