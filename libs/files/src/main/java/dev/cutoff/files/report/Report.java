package dev.cutoff.files.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;

import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.outcome.Totals;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.spec.Words;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** An outcome for a head of department: {@code report.html}, or its parts for another page. */
public final class Report {
  private static final String KIND = "Matching report";
  private static final int MOST_WARNINGS_IN_BRIEF = 3;

  private final Outcome outcome;
  private final Standings standings;
  private final List<Bottleneck> bottlenecks;
  private final ReportHeading heading;
  private final Labels labels;
  private final Totals totals;

  /** For a round of which nothing more is known. */
  public Report(Outcome outcome, Standings standings, List<Bottleneck> bottlenecks) {
    this(outcome, standings, bottlenecks, ReportHeading.NONE);
  }

  public Report(
      Outcome outcome, Standings standings, List<Bottleneck> bottlenecks, ReportHeading heading) {
    this(outcome, standings, bottlenecks, heading, Remedy::toString);
  }

  /** For a page that has its own words for remedies. */
  public Report(
      Outcome outcome,
      Standings standings,
      List<Bottleneck> bottlenecks,
      ReportHeading heading,
      Function<Remedy, String> wording) {
    this.outcome = outcome;
    this.standings = standings;
    this.bottlenecks = bottlenecks;
    this.heading = heading;
    labels = new Labels(outcome, heading, wording);
    totals = Totals.of(outcome.allocation());
  }

  /** The whole page. */
  public String page() {
    String round = heading.round();
    return document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    meta()
                        .attr("http-equiv", "Content-Security-Policy")
                        .withContent("default-src 'none'; style-src 'unsafe-inline'"),
                    title(round.isEmpty() ? KIND : round + ": " + KIND),
                    style(rawHtml(Markup.stylesheet()))),
                body(TagCreator.main(h1(round.isEmpty() ? KIND : round), sections())))
            .withLang("en"));
  }

  /** Everything below the title, for a page with the {@link Markup#stylesheet()}. */
  public DomContent sections() {
    ApplicantSections applicants = new ApplicantSections(outcome, standings, labels, totals);
    SupervisorSections supervisors = new SupervisorSections(outcome, labels);
    return each(
        byline(),
        Markup.warnings(labels.worded(outcome.warnings())),
        opening(),
        applicants.choices(),
        LoadSection.of(outcome, labels),
        GroupSection.of(outcome.groups()),
        outcome.market().constraints().hasPayers() ? supervisors.bottlenecks(bottlenecks) : null,
        FundSection.of(outcome, labels),
        outcome.market().constraints().supervisorCount() == 0 ? null : supervisors.loads(),
        ProjectSection.of(standings, labels),
        applicants.unplaced(),
        applicants.placed(),
        TechnicalSection.of(outcome, standings, labels));
  }

  /** The same as HTML, with headings from {@code h2} and no inline style or script. */
  public String sectionsHtml() {
    return sections().render();
  }

  /** The opening alone as HTML, with no heading or table. It does not use the bottlenecks. */
  public String summaryHtml() {
    List<String> warnings = labels.worded(outcome.warnings());
    int more = warnings.size() - MOST_WARNINGS_IN_BRIEF;
    if (more > 1) {
      warnings = new ArrayList<>(warnings.subList(0, MOST_WARNINGS_IN_BRIEF));
      warnings.add("The full report has " + Labels.count(more, "more warning") + ".");
    }
    return each(Markup.warnings(warnings), opening()).render();
  }

  private DomContent opening() {
    return new Opening(outcome, standings, labels, totals).content();
  }

  private DomContent byline() {
    List<String> parts = new ArrayList<>();
    if (!heading.round().isEmpty()) {
      parts.add(KIND);
    }
    Instant date = heading.date();
    if (date != null) {
      // A formatter would first load the locale's data, which takes longer than a small report.
      LocalDate day = LocalDate.ofInstant(date, ZoneOffset.UTC);
      parts.add(
          day.getDayOfMonth()
              + " "
              + Words.capitalised(Words.lower(day.getMonth()))
              + " "
              + day.getYear()
              + " (UTC)");
    }
    if (!labels.currency().isEmpty()) {
      parts.add("Amounts in " + labels.currency());
    }
    return parts.isEmpty() ? each() : p(String.join(" · ", parts)).withClass("byline");
  }
}
