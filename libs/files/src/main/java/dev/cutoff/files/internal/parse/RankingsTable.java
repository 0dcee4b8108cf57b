package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import java.util.List;
import java.util.stream.IntStream;

/** Reads how the projects rank the applicants. */
public final class RankingsTable {

  private RankingsTable() {}

  /** A ranking for every project, so that a table with no rows still says that nobody is ranked. */
  public static List<RankingSpec> read(Body body, Directory applicants, Directory projects) {
    int projectColumn = body.header.column(Role.PROJECT);
    Wishes wishes =
        projectColumn >= 0
            ? readRows(body, Shape.of(body, applicants), projectColumn, projects, projects.size())
            : readRows(
                body,
                new GridShape(body, projects, true),
                body.header.column(Role.APPLICANT),
                applicants,
                projects.size());
    List<RankedList> lists = wishes.lists(body, projects, applicants);
    return IntStream.range(0, lists.size())
        .mapToObj(
            project ->
                new RankingSpec(
                    projects.id(project),
                    lists.get(project),
                    wishes.refusedBy(project, applicants)))
        .toList();
  }

  /** The same for a table with a column of supervisors in place of projects. */
  public static List<SupervisorRanking> readBySupervisor(
      Body body, Directory applicants, Directory supervisors) {
    Wishes wishes =
        readRows(
            body,
            Shape.of(body, applicants),
            body.header.column(Role.SUPERVISOR),
            supervisors,
            supervisors.size());
    List<RankedList> lists = wishes.lists(body, supervisors, applicants);
    return IntStream.range(0, lists.size())
        .mapToObj(
            supervisor ->
                new SupervisorRanking(
                    supervisors.id(supervisor),
                    lists.get(supervisor),
                    wishes.refusedBy(supervisor, applicants)))
        .toList();
  }

  private static Wishes readRows(
      Body body, Shape shape, int idColumn, Directory subjects, int projectCount) {
    Wishes wishes = new Wishes();
    int[] rowOf = new int[subjects.size()];
    body.read(
        idColumn,
        last -> subjects.find(last.id(idColumn)) >= 0,
        row -> {
          int subject = subjects.resolve(body, row, idColumn);
          if (subject >= 0 && shape.isOneRowEach() && rowOf[subject] > 0) {
            body.fault(
                row,
                idColumn,
                Words.quote(subjects.id(subject))
                    + " is in row "
                    + rowOf[subject]
                    + " too. Remove one row.");
            return;
          }
          if (subject >= 0) {
            rowOf[subject] = row.number();
          }
          shape.read(row, subject, wishes);
        });
    shape.finish(wishes, projectCount);
    return wishes;
  }
}
