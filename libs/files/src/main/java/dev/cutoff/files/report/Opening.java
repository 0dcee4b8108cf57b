package dev.cutoff.files.report;

import static j2html.TagCreator.dl;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.outcome.Allowance;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RuleWords;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.outcome.Totals;
import dev.cutoff.core.outcome.Verdicts;
import dev.cutoff.core.spec.Words;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a reader in a hurry needs: three sentences, the key figures, and what was checked. */
final class Opening {
  private final Outcome outcome;
  private final Standings standings;
  private final Labels labels;
  private final Totals totals;
  private final Constraints constraints;

  Opening(Outcome outcome, Standings standings, Labels labels, Totals totals) {
    this.outcome = outcome;
    this.standings = standings;
    this.labels = labels;
    this.totals = totals;
    constraints = outcome.stated().lists().drawn().constraints();
  }

  DomContent content() {
    return each(
        p(whoGotWhat()).withClass("lead"),
        each(Verdicts.lapses(outcome).stream().toList(), line -> p(line).withClass("note warning")),
        p(whatHeldBack()).withClass("lead"),
        p(whatItTakes() + Verdicts.funds(outcome, labels::amount).map(" "::concat).orElse(""))
            .withClass("lead"),
        figures(),
        p(
                strong("Audit: "),
                text(
                    Verdicts.audit(outcome)
                        + (outcome.search() == null
                            ? ""
                            : " " + labels.worded(List.of(Verdicts.proofOf(outcome))).get(0))))
            .withClass("note good"),
        each(RuleWords.of(outcome), line -> p(line).withClass("note")),
        each(labels.worded(outcome.advice()), advice -> p(advice).withClass("note")));
  }

  private String whoGotWhat() {
    int listed = totals.byStatedChoice().stream().mapToInt(Integer::intValue).sum();
    List<String> groups = new ArrayList<>();
    addGroup(
        groups,
        totals.firstChoices(),
        hasTiedChoices() ? "at a first choice" : "at their first choice");
    addGroup(groups, listed - totals.firstChoices(), "at a later choice");
    addGroup(groups, totals.placed() - listed, "at a project that they did not list");
    return Markup.grouped(totals.placed())
        + " of "
        + Labels.count(totals.applicants(), "applicant")
        + (totals.placed() == 1 ? " has" : " have")
        + " a place"
        + (groups.isEmpty() ? "." : ": " + Words.list(groups) + ".");
  }

  private String whatHeldBack() {
    int unplaced = totals.applicants() - totals.placed();
    if (unplaced == 0) {
      return "Nobody is left without a place.";
    }
    List<String> groups = new ArrayList<>();
    Hindrance.count(standings).entrySet().stream()
        .sorted(Map.Entry.<Hindrance, Integer>comparingByValue().reversed())
        .forEach(group -> addGroup(groups, group.getValue(), group.getKey().words()));
    int last = groups.size() - 1;
    return "Of the "
        + Markup.grouped(unplaced)
        + " without a place, "
        + (last == 0 ? "" : String.join(", ", groups.subList(0, last)) + ", and ")
        + groups.get(last)
        + ".";
  }

  private static void addGroup(List<String> groups, int size, String words) {
    if (size > 0) {
      groups.add(Markup.grouped(size) + " " + words);
    }
  }

  private String whatItTakes() {
    Allowance allowance = totals.allowance();
    if (!constraints.hasPayers()) {
      int[] sizes = constraints.headCounts(outcome.matching());
      return "Staff have students on "
          + Markup.grouped((int) Arrays.stream(sizes).filter(size -> size > 0).count())
          + " of "
          + Labels.count(sizes.length, "project")
          + ", with at most "
          + Markup.grouped(Arrays.stream(sizes).max().orElse(0))
          + " on any one.";
    }
    String used =
        allowance.inPlaces()
            ? "The supervisors take " + Labels.count(totals.cost().longValue(), "student")
            : "The places cost " + labels.amount(totals.cost());
    if (allowance.withoutLimit() > 0) {
      return used + ", with " + allowance.unlimited() + ".";
    }
    return allowance.inPlaces()
        ? used + ", and have room for " + Markup.grouped(allowance.limited()) + " in all."
        : used
            + ", which leaves "
            + labels.amount(allowance.limited().subtract(totals.cost()))
            + (constraints.funds().isEmpty() ? " of the supervisors' " : " of the ")
            + labels.amount(allowance.limited())
            + " unspent.";
  }

  private DomContent figures() {
    long places =
        IntStream.range(0, constraints.projectCount()).mapToLong(constraints::capacity).sum();
    return dl(
            Markup.figureOf("Placed", Markup.grouped(totals.placed()), shareOfAll(totals.placed())),
            Markup.figureOf(
                "First choice",
                Markup.grouped(totals.firstChoices()),
                shareOfAll(totals.firstChoices())
                    + (hasTiedChoices() ? ", counting tied firsts" : "")),
            Markup.figureOf(
                "Empty places",
                Markup.grouped(
                    BigDecimal.valueOf(
                        places - Arrays.stream(constraints.headCounts(outcome.matching())).sum())),
                "of the " + Labels.count(places, "place") + " that projects offered"),
            !constraints.hasPayers()
                ? null
                : Markup.figureOf(
                    totals.allowance().inPlaces() ? "Supervised" : "Cost",
                    labels.amount(totals.cost()),
                    totals.allowance().inPlaces()
                        ? "students who count towards a supervisor's load"
                        : constraints.funds().isEmpty()
                            ? "what supervisors pay for the filled places"
                            : "what funds and supervisors pay for the filled places"))
        .withClass("figures");
  }

  private String shareOfAll(int part) {
    return Labels.share(part, totals.applicants())
        + " of all "
        + Labels.count(totals.applicants(), "applicant");
  }

  private boolean hasTiedChoices() {
    return !outcome.stated().lists().choices().isStrict();
  }
}
