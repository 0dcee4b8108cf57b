package dev.cutoff.files.report;

import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Basis;
import dev.cutoff.core.outcome.Explanation;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.outcome.Totals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.report.Markup.Column;
import j2html.tags.DomContent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which choices people got, who is placed where, and why the rest are not. */
record ApplicantSections(Outcome outcome, Standings standings, Labels labels, Totals totals) {
  private static final int MOST_CHOICES = 5;
  private static final int MOST_REASONS = 10;

  DomContent choices() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int choice = 0; choice < totals.byStatedChoice().size(); choice++) {
      counts.merge(
          choice < MOST_CHOICES
              ? Words.ordinal(choice + 1) + " choice"
              : Words.ordinal(MOST_CHOICES + 1) + " choice or later",
          totals.byStatedChoice().get(choice),
          Integer::sum);
    }
    int unlisted =
        totals.placed() - totals.byStatedChoice().stream().mapToInt(Integer::intValue).sum();
    if (unlisted > 0) {
      counts.put("A project that they did not list", unlisted);
    }
    counts.put("Not placed", totals.applicants() - totals.placed());
    return Layout.part(
        "Choices",
        p(
            "Each share is of all "
                + Labels.count(totals.applicants(), "applicant")
                + ", placed or not."
                + (outcome.stated().lists().choices().isStrict()
                    ? ""
                    : " Projects that an applicant tied count as one choice.")),
        Markup.dataTable(
            "Applicants by choice",
            List.of(
                Column.text("Place"),
                Column.number("Applicants"),
                Column.text("Compared"),
                Column.number("Share")),
            counts.entrySet().stream()
                .map(
                    count ->
                        List.of(
                            count.getKey(),
                            Markup.grouped(count.getValue()),
                            Markup.bar(count.getValue(), totals.applicants()),
                            Labels.share(count.getValue(), totals.applicants())))));
  }

  DomContent unplaced() {
    if (totals.placed() == totals.applicants()) {
      return Layout.part("Not placed", p("Everyone has a place."));
    }
    return Layout.part(
        "Not placed",
        p("Each applicant's reasons name no supervisor or amount, so they can be sent on."),
        Layout.longTable(
            "Applicants without a place",
            "assignments.csv",
            List.of(Column.text("Applicant"), Column.text("Why")),
            applicants(false),
            applicant -> List.of(labels.applicant(applicant), reasons(applicant))));
  }

  private DomContent reasons(int applicant) {
    Explanation explanation = Explanation.forApplicant(standings, applicant);
    int more = explanation.reasons().size() - MOST_REASONS;
    return explanation.reasons().isEmpty()
        ? text(explanation.summary())
        : ul().with(
                explanation.reasons().stream().limit(MOST_REASONS).map(reason -> li(reason.text())))
            .condWith(more > 0, li("And " + Words.count(more, "later choice") + "."));
  }

  DomContent placed() {
    return Layout.part(
        "Placed",
        totals.placed() == 0
            ? p("Nobody has a place.")
            : Layout.longTable(
                "Applicants with a place",
                "assignments.csv",
                List.of(Column.text("Applicant"), Column.text("Project"), Column.number("Choice")),
                applicants(true),
                applicant ->
                    List.of(
                        labels.applicant(applicant),
                        labels.project(outcome.matching().projectOf(applicant)),
                        choice(applicant))));
  }

  private String choice(int applicant) {
    int project = outcome.matching().projectOf(applicant);
    int choice = outcome.stated().choice(applicant, project);
    Lapse lapse = outcome.lapse(applicant);
    Basis basis = standings.allocation().basis(applicant);
    return (choice == 0
            ? "not listed"
            : (outcome.stated().isJointChoice(applicant, project) ? "joint " : "")
                + Words.ordinal(choice))
        + (basis == Basis.CHOICE ? "" : ", " + Words.lower(basis))
        + (lapse == null ? "" : "; no longer stands: " + lapse.words());
  }

  private IntStream applicants(boolean placed) {
    return IntStream.range(0, totals.applicants())
        .filter(applicant -> placed == (outcome.matching().projectOf(applicant) != Market.NONE));
  }
}
