package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.internal.Programmes;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads the projects' rules. It comes after the applicants, whose ids and programmes they name. */
public final class ProjectRules {
  private ProjectRules() {}

  /** The projects with their programmes. Pre-assigned applicants go to the placements. */
  public static List<ProjectSpec> read(
      Body body,
      List<ProjectSpec> projects,
      Directory ids,
      List<ApplicantSpec> applicants,
      Placements placements) {

    int openColumn = body.header.column(Role.OPEN_TO);
    int fixedColumn = body.header.column(Role.FIXED);
    if (openColumn < 0 && fixedColumn < 0) {
      return projects;
    }
    Predicate<String> isStudied =
        Programmes.of(applicants.stream().map(ApplicantSpec::programme).distinct().toList())::has;

    Map<Integer, Integer> projectOfRow = new HashMap<>();
    IntStream.range(0, projects.size())
        .forEach(project -> projectOfRow.put(ids.row(project), project));
    List<ProjectSpec> ruled = new ArrayList<>(projects);
    body.scan(
        row -> {
          Integer project = projectOfRow.get(row.number());
          if (project != null) {
            ProjectSpec base = projects.get(project);

            List<String> openTo = base.openTo();
            if (!row.text(openColumn).isEmpty()) {
              openTo = openTo(row, openColumn, isStudied);
            } else if (!openTo.isEmpty()) {
              body.noteKept(row.number(), openColumn);
            }
            ruled.set(project, base.withRules(base.minimum(), openTo));
            placements.fixAtProject(project, body, row, fixedColumn);
          }
          return true;
        });
    return ruled;
  }

  private static List<String> openTo(Row row, int column, Predicate<String> isStudied) {
    String cell = row.text(column);
    boolean toAll =
        cell.isEmpty()
            || (!isStudied.test(cell)
                && (Directory.meansNothing(cell) || Vocabulary.isCell("word.everyone", cell)));
    return toAll ? List.of() : ListText.names(row.raw(column), isStudied);
  }
}
