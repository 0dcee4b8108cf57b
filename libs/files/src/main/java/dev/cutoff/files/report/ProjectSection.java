package dev.cutoff.files.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.outcome.Standing;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.report.Markup.Column;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;

/** How far each project filled, and what stops it from taking more. */
final class ProjectSection {
  private ProjectSection() {}

  static DomContent of(Standings standings, Labels labels) {
    return Layout.part(
        "Projects",
        p(
            "\"Turned away\" counts those whom a project would accept, and who would rather be"
                + " there than where they are. They may have a place elsewhere, and may count at"
                + " several projects."),
        Layout.longTable(
            "Projects and their places",
            "cutoffs.csv",
            List.of(
                Column.text("Project"),
                Column.number("Filled"),
                Column.text("Fill"),
                Column.number("Turned away"),
                Column.text("Why no more")),
            IntStream.range(0, standings.byProject().size()),
            project -> {
              Standing standing = standings.byProject().get(project);
              int turnedAway = (int) standings.preferring(project).count();
              return List.of(
                  standings.rooms(project).isEmpty()
                      ? labels.project(project)
                      : each(
                          labels.project(project),
                          text(" in " + Words.list(standings.rooms(project)))),
                  Markup.grouped(standing.filled()) + " of " + Markup.grouped(standing.capacity()),
                  Markup.bar(standing.filled(), standing.capacity()),
                  Markup.grouped(turnedAway),
                  turnedAway == 0 && standing.obstacle().kind() != Obstacle.Kind.CLOSED
                      ? "nobody whom it accepts would rather be here"
                      : obstacle(standings, project, labels));
            }));
  }

  private static String obstacle(Standings standings, int project, Labels labels) {
    Obstacle obstacle = standings.byProject().get(project).obstacle();
    if (obstacle.kind() != Obstacle.Kind.BUDGET) {
      return standings.reason(project);
    }
    String who = Words.list(labels.supervisors(obstacle.supervisors()));
    return obstacle.inPlaces()
        ? who + " can take no more students"
        : who
            + (obstacle.supervisors().size() == 1 ? " is " : " are ")
            + labels.amount(obstacle.shortfall())
            + " short";
  }
}
