package dev.cutoff.files.internal.guess;

import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.parse.GridShape;
import java.util.List;

/** Tells what the columns of the rankings are. */
final class RankingColumns {
  static final List<Field> FIELDS =
      List.of(
          Field.PROJECT,
          Field.SUPERVISOR,
          Field.APPLICANT,
          Field.RANK,
          Field.SCORE,
          Field.TITLE,
          Field.EMAIL,
          Field.ID,
          Field.LIST);

  private RankingColumns() {}

  static void find(ColumnRoles columns, Directory applicants, Directory projects) {
    Header header = columns.header;
    boolean titled =
        columns.peek(Field.TITLE) >= 0 && columns.peek(Field.TITLE) != columns.peek(Field.NAME);
    boolean bySupervisor = header.has(Role.SUPERVISOR);
    if (bySupervisor && header.has(Role.PROJECT)) {
      throw columns.refusal(
          "Both a project and a supervisor were named, and a ranking has one owner. Keep one.");
    }
    if (!bySupervisor && (columns.peek(Field.PROJECT) >= 0 || titled)) {
      columns.byHeading(Role.PROJECT, Field.PROJECT, Field.TITLE);
    }
    boolean found =
        !bySupervisor
            && !header.has(Role.PROJECT)
            && findGridOfApplicants(columns, applicants, projects);
    if (!found) {
      Sample sample = columns.sample();
      columns.byContent(
          Role.PROJECT,
          "it names projects",
          column ->
              !bySupervisor
                  && sample.names(column, projects)
                  && (!sample.holdsNumbers(column) || (column == 0 && header.isMissing())));
      if (!header.has(Role.PROJECT) && columns.peek(Field.SUPERVISOR) >= 0) {
        columns.byHeading(Role.SUPERVISOR, Field.SUPERVISOR);
      }
      if (columns.peek(Field.RANK) >= 0
          || columns.peek(Field.SCORE) >= 0
          || header.has(Role.RANK)
          || header.has(Role.SCORE)) {
        columns.byHeading(Role.APPLICANT, Field.APPLICANT, Field.EMAIL, Field.NAME);
        columns.byContent(
            Role.APPLICANT,
            "it names applicants",
            column ->
                sample.names(column, applicants)
                    && !sample.lists(column, applicants)
                    && !Field.RANK.is(header.heading(column))
                    && !Field.SCORE.is(header.heading(column))
                    && !ShapeSearch.knows(header.heading(column), applicants));
      }
      ShapeSearch shape = new ShapeSearch(columns, applicants);
      found = hasOwner(header) && shape.find();
      shape.warnOfUnread();
    }
    if (!found) {
      columns.lacks(
          "the columns \"project\", \"applicant\", and \"rank\" or \"score\"",
          hasOwner(header) ? Role.APPLICANT : Role.PROJECT);
    }
  }

  private static boolean hasOwner(Header header) {
    return header.has(Role.PROJECT) || header.has(Role.SUPERVISOR);
  }

  /** A grid like the applicants' own: a row for each applicant, and a column for each project. */
  private static boolean findGridOfApplicants(
      ColumnRoles columns, Directory applicants, Directory projects) {
    Header header = columns.header;
    if (header.free().noneMatch(column -> GridShape.entryOf(header.heading(column), projects) >= 0)
        && !header.has(Role.GRID)) {
      return false;
    }
    if (columns.byHeading(Role.APPLICANT, Field.APPLICANT, Field.ID, Field.EMAIL, Field.NAME) < 0
        && header.isFree(0)
        && (header.heading(0).isEmpty() || columns.sample().names(0, applicants))) {
      header.assign(0, Role.APPLICANT, "it stands first");
    }
    return header.has(Role.APPLICANT) && new GridSearch(columns, projects).find();
  }
}
