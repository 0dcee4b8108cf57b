package dev.cutoff.files.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.ul;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.outcome.Verdicts;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.report.Markup.Column;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;

/** What someone needs to repeat or check the matching: its settings, cutoffs and reading. */
final class TechnicalSection {
  private TechnicalSection() {}

  static DomContent of(Outcome outcome, Standings standings, Labels labels) {
    List<String> notices = labels.worded(outcome.notices());
    return Layout.part(
        "Technical detail",
        p(settings(outcome.options()) + " " + Verdicts.caveat(outcome)),
        h3("Cutoffs"),
        p(CutoffRule.of(outcome)),
        Layout.longTable(
            "Projects and their cutoffs",
            "cutoffs.csv",
            List.of(Column.text("Project"), Column.number("Cutoff")),
            IntStream.range(0, standings.byProject().size()),
            project ->
                List.of(
                    labels.project(project),
                    Markup.grouped(standings.byProject().get(project).cutoff()))),
        notices.isEmpty()
            ? null
            : each(
                h3("How the input was read"),
                Layout.folded(
                    "Notices", notices.size(), ul(each(notices, notice -> li(reworded(notice)))))));
  }

  /** Stored notices say "seed", and saved outcomes are recognised by that. */
  private static String reworded(String notice) {
    return notice.replace("by the lottery with seed ", "by the lottery, with the lottery number ");
  }

  private static String settings(RunOptions options) {
    return "The goal was "
        + Words.lower(options.goal())
        + (options.goal().has(Goal.Trait.HAS_OBJECTIVE)
            ? " with the objective " + Words.lower(options.objective())
            : "")
        + ", the lottery number "
        + options.freeze().seed()
        + ", and the project order "
        + Words.lower(options.freeze().order())
        + ".";
  }
}
