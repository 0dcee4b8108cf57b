package dev.cutoff.core.outcome;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** An outcome in plain words, the same on the terminal, in the report and in the console. */
public final class Verdicts {
  private static final int MOST_LAPSES_NAMED = 20;

  private static final Remark FALLS_BACK =
      Remark.of(" This is the outcome of ", Setting.NAMED_GOAL.to(Goal.CUTOFF), ".");

  private Verdicts() {}

  /** A few sentences: who is placed, what it costs, and what has been proven. */
  public static List<String> summary(Outcome outcome) {
    Totals totals = Totals.of(outcome.allocation());
    List<CharSequence> lines = new ArrayList<>();
    lines.add(
        "Placed "
            + totals.placed()
            + " of "
            + Words.count(totals.applicants(), "applicant")
            + "; "
            + totals.firstChoices()
            + (outcome.stated().lists().choices().isStrict()
                ? " got their first choice."
                : " got a first choice, counting tied firsts."));
    lapses(outcome).ifPresent(lines::add);
    if (outcome.market().constraints().hasPayers()) {
      lines.add(load(totals));
    }
    funds(outcome, BigDecimal::toPlainString).ifPresent(lines::add);
    lines.addAll(RuleWords.of(outcome));
    lines.add("Audit: " + audit(outcome));
    if (outcome.search() != null) {
      lines.add(proofOf(outcome));
    }
    return Remarks.of(lines);
  }

  /** Whose places no longer stand, if any. */
  public static Optional<String> lapses(Outcome outcome) {
    int[] lapsed = outcome.lapsed();
    if (lapsed.length == 0) {
      return Optional.empty();
    }
    String named =
        Arrays.stream(lapsed)
            .limit(MOST_LAPSES_NAMED)
            .mapToObj(
                applicant ->
                    Naming.BY_NAME.applicant(outcome.market(), applicant)
                        + ", "
                        + requireNonNull(outcome.lapse(applicant)).words())
            .collect(joining("; "));
    return Optional.of(
        Words.count(lapsed.length, "place")
            + (lapsed.length == 1 ? " no longer stands: " : " no longer stand: ")
            + named
            + (lapsed.length > MOST_LAPSES_NAMED
                ? "; and " + (lapsed.length - MOST_LAPSES_NAMED) + " more in assignments.csv"
                : "")
            + ". The figures and payments still count "
            + (lapsed.length == 1 ? "it" : "them")
            + " until the next pass.");
  }

  /**
   * How much of the cost is the funds' money, and how much the supervisors', if there are funds.
   */
  public static Optional<String> funds(Outcome outcome, Function<BigDecimal, String> money) {
    List<FundSpec> funds = outcome.market().constraints().funds();
    if (funds.isEmpty()) {
      return Optional.empty();
    }
    Books books = outcome.books();
    List<String> parts = new ArrayList<>();
    if (funds.stream().anyMatch(fund -> fund.owner().isEmpty())) {
      parts.add(
          "shared funds pay "
              + money.apply(books.paidBy(payer -> payer.isFund() && payer.owner().isEmpty())));
    }
    if (funds.stream().anyMatch(fund -> !fund.owner().isEmpty())) {
      parts.add(
          "supervisors' own funds pay "
              + money.apply(books.paidBy(payer -> !payer.owner().isEmpty())));
    }
    if (outcome.market().constraints().supervisorCount() > 0) {
      parts.add("supervisors' budgets pay " + money.apply(books.paidBy(payer -> !payer.isFund())));
    }
    return Optional.of("Of the cost, " + Words.list(parts) + ".");
  }

  private static String load(Totals totals) {
    Allowance allowance = totals.allowance();
    String used =
        (allowance.inPlaces() ? "The supervisors take " : "The places cost ")
            + allowance.words(totals.cost());
    if (allowance.withoutLimit() > 0) {
      return used + ", with " + allowance.unlimited() + ".";
    }
    return allowance.inPlaces()
        ? used + ", and have room for " + totals.budget().toPlainString() + " in all."
        : used + " of the " + totals.budget().toPlainString() + " in the budgets.";
  }

  /** What the audit found, in words that are true of the stated market. */
  public static String audit(Outcome outcome) {
    if (outcome.options().evensLoads() && !outcome.stability().reaches(Level.CUTOFF)) {
      return (outcome.stability() == Level.WEAK ? "weakly stable" : "fair")
          + ". Nobody is passed over. Someone could still move up fairly, but the loads would then"
          + " be less even.";
    }
    if (outcome.market().constraints().hasRulesAboutPeople()
        && outcome.stability() == Level.CUTOFF) {
      return "cutoff stable. Every rule is kept, nobody is passed over where they would fit, and"
          + " nobody could fairly move up.";
    }
    if (outcome.options().goal().has(Goal.Trait.RANKS_BY_SUPERVISOR)
        && outcome.allocation().count(Basis.LEFTOVER) == 0) {
      return meaning(outcome.stability())
          + " No supervisor would rather have an applicant who would rather come.";
    }
    int overruled =
        outcome.options().goal().has(Goal.Trait.RANKS_BY_BAND)
            ? outcome.allocation().overruled()
            : -1;
    if (overruled <= 0) {
      return meaning(outcome.stability()) + (overruled == 0 ? " No ranking was overruled." : "");
    }
    return (outcome.stability() == Level.STRONG ? "strongly" : "cutoff")
        + " stable once projects rank by band first. That overruled a ranking "
        + Words.count(overruled, "time")
        + ": a project holds someone from an earlier band over an applicant whom it ranked higher.";
  }

  public static String meaning(Level level) {
    return switch (level) {
      case INFEASIBLE ->
          "infeasible. It breaks a capacity, a minimum, a limit, a budget, a promise or someone's"
              + " list.";
      case UNFAIR ->
          "unfair. Someone is passed over for an applicant whom the project ranks lower.";
      case FAIR -> "fair, but a project with a queue could take one more.";
      case WEAK -> "weakly stable. It is fair, but someone first in a queue could move up.";
      case CUTOFF ->
          "cutoff stable. Nobody is passed over, and no project could take the first in its queue.";
      case STRONG ->
          "strongly stable. Nobody is passed over, and no project could take anyone in its queue.";
    };
  }

  /** What the outcome's search has shown, and of which market; empty if it had no search. */
  public static String proof(Outcome outcome) {
    return proofOf(outcome).toString();
  }

  /** The same, with its remedies. */
  public static Remark proofOf(Outcome outcome) {
    SearchReport search = outcome.search();
    if (search == null || outcome.allocation().count(Basis.LEFTOVER) == 0) {
      return proofOfChoices(outcome);
    }
    int gap =
        search instanceof SearchReport.Best best
            ? best.bound() - best.placed()
            : search instanceof SearchReport.Largest largest
                ? largest.bound() - largest.placed()
                : 0;
    return Remark.of(
        "Before the leftovers were placed: ",
        gap > 0
            ? "the search was cut short, within "
                + Words.count(gap, "place")
                + " of the most possible."
            : proofOfChoices(outcome));
  }

  private static Remark proofOfChoices(Outcome outcome) {
    SearchReport search = outcome.search();
    if (search == null) {
      return Remark.of();
    }
    if (search instanceof SearchReport.Best best) {
      String better =
          outcome.options().objective().better()
              + (outcome.options().spread() ? ", or failing that more even project sizes" : "");
      return Remark.of(
          outcome.market().constraints().hasRulesAboutPeople()
              ? underRules(best, better, outcome)
              : meaning(best, better));
    }
    if (!outcome.stated().lists().hasTies()
        || search == SearchReport.Strong.FOUND
        || search == SearchReport.Strong.UNKNOWN) {
      return search instanceof SearchReport.Strong existence
          ? meaningOf(existence)
          : Remark.of(meaning(search));
    }
    if (search instanceof SearchReport.Largest largest) {
      return Remark.of(
          largest.proven()
              ? "Proven for this draw of the lottery only: with ties broken as drawn, no cutoff"
                  + " stable matching places more."
              : "The search was cut short. With ties broken as this lottery drew them, no cutoff"
                  + " stable matching places more than "
                  + largest.bound()
                  + ".",
          largest.placed() == outcome.market().applicantCount()
              ? ""
              : Remark.of(
                  " ", Goal.with(Goal.Trait.SETTLES_TIES), " searches all ways to break them."));
    }
    return Remark.of(
        "Proven for this draw of the lottery only: with ties broken as drawn, no strongly stable"
            + " matching exists.",
        FALLS_BACK);
  }

  /** The bound is a gap in people, since an applicant may stand for several. */
  private static String underRules(SearchReport.Best best, String better, Outcome outcome) {
    boolean missesFloors =
        MissedFloor.shortfall(outcome.allocation())
            .filter(shortfall -> shortfall.signum() > 0)
            .isPresent();
    String fair = "no matching that keeps the rules and passes nobody over ";
    if (best.proven()) {
      return "Proven: however ties are settled, "
          + fair
          + (missesFloors ? "misses the floors by less, none that is as near " : "")
          + "places more people, and none that does as well has "
          + better
          + ".";
    }
    int gap = best.bound() - best.placed();
    return "The search was cut short, so another matching may "
        + (missesFloors ? "miss the floors by less, " : "")
        + (gap > 0 ? "place up to " + gap + " more, " : "")
        + (missesFloors || gap > 0 ? "or " : "")
        + "have "
        + better
        + ".";
  }

  private static String meaning(SearchReport.Best best, String better) {
    String fair = "however ties are settled, no matching that passes nobody over places more";
    if (best.proven()) {
      return "Proven: " + fair + ", and none of this size has " + better + ".";
    }
    return best.placed() == best.bound()
        ? "Proven in size only: "
            + fair
            + ". The search was cut short, so one of this size may have "
            + better
            + "."
        : "The search was cut short, so a better matching may exist. "
            + Words.capitalised(fair)
            + " than "
            + best.bound()
            + ".";
  }

  /** For a market that was stated without ties; {@link #proof} suits any. */
  public static String meaning(SearchReport search) {
    if (search instanceof SearchReport.Best best) {
      return meaning(best, "better choices by the objective");
    }
    if (search instanceof SearchReport.Largest largest) {
      return largest.proven()
          ? "Proven: no cutoff stable matching places more."
          : "The search was cut short. No cutoff stable matching places more than "
              + largest.bound()
              + ".";
    }
    return meaningOf((SearchReport.Strong) search).toString();
  }

  private static Remark meaningOf(SearchReport.Strong existence) {
    return switch (existence) {
      case FOUND -> Remark.of("A strongly stable matching was found.");
      case NONE -> Remark.of("Proven: no strongly stable matching exists.", FALLS_BACK);
      case UNKNOWN ->
          Remark.of(
              "No strongly stable matching was found in time, though one may exist.", FALLS_BACK);
    };
  }

  /**
   * What users must know of how the goal can be played in this market, and of the project order.
   */
  public static String caveat(Outcome outcome) {
    return Incentives.caveat(outcome.stated(), outcome.options());
  }

  /** The same for a market of which only this is known: its projects share money. */
  public static String caveat(RunOptions options) {
    return options.goal().descends() || options.placeLeftovers()
        ? Incentives.warning(options, "money")
        : "Stating their true choices is best for every applicant.";
  }
}
