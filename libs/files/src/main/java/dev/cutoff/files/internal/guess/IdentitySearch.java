package dev.cutoff.files.internal.guess;

import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.parse.GridShape;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the columns that say who an applicant is. */
final class IdentitySearch {
  private final ColumnRoles columns;
  private final Header header;
  private final Sample sample;
  private final Directory projects;
  private final Predicate<String> isCited;

  /** The last argument tells what the rankings mention. */
  IdentitySearch(ColumnRoles columns, Directory projects, Predicate<String> isCited) {
    this.columns = columns;
    this.projects = projects;
    this.isCited = isCited;
    header = columns.header;
    sample = columns.sample();
  }

  void find() {
    boolean isForm = columns.byHeading(Role.TIMESTAMP, Field.TIMESTAMP) >= 0;
    boolean isAnonymous = isForm && setAsideBlanks();
    findSplitName();
    // In a form's export, "ID" only counts the answers.
    if (isForm) {
      columns.byHeading(Role.APPLICANT, Field.APPLICANT, Field.EMAIL);
    } else {
      columns.byHeading(Role.APPLICANT, Field.APPLICANT, Field.ID, Field.EMAIL);
    }
    if (!header.has(Role.APPLICANT)) {
      findLessSureId(isForm, isAnonymous);
    }
    columns.byHeading(Role.NAME, Field.NAME);
    columns.byHeading(Role.EMAIL, Field.EMAIL);
    if (!isForm) {
      columns.byHeading(Role.OTHER_ID, Field.ID);
    }
    columns.byContent(Role.OTHER_ID, "the rankings cite it", this::isCitedId);
    if (!header.has(Role.GIVEN_NAME) || !header.has(Role.FAMILY_NAME)) {
      columns.require(Role.APPLICANT);
    }
    int id = header.column(Role.APPLICANT);
    columns.byContent(
        Role.TIMESTAMP,
        "some answered twice, and it tells when",
        column ->
            id >= 0
                && Cue.SENT.in(header.heading(column))
                && sample.mostly(column, cell -> cell.matches("(?s)\\d{1,4}[./-]\\d.*\\d:\\d\\d.*"))
                && !sample.isUnique(id));
  }

  /** A form that is open to anyone leaves its own columns for the sender blank, or "anonymous". */
  private boolean setAsideBlanks() {
    int[] blank =
        header
            .free()
            .filter(
                column ->
                    !sample.rows().isEmpty()
                        && Stream.of(Field.NAME, Field.EMAIL, Field.GIVEN_NAME, Field.FAMILY_NAME)
                            .anyMatch(field -> field.is(header.heading(column)))
                        && sample
                            .cells(column)
                            .allMatch(cell -> Vocabulary.isCell("word.anonymous", cell)))
            .toArray();
    Arrays.stream(blank).forEach(column -> header.assign(column, Role.IGNORE, "it names nobody"));
    return blank.length > 0;
  }

  /** Beside one half of a name, a plain "Name" is the other half. */
  private void findSplitName() {
    int given = half(Role.GIVEN_NAME, Field.GIVEN_NAME, Cue.GIVEN_NAME);
    int family = half(Role.FAMILY_NAME, Field.FAMILY_NAME, Cue.FAMILY_NAME);
    int half = Math.max(given, family);
    int name = half < 0 || Math.min(given, family) >= 0 ? -1 : columns.peek(Field.NAME);
    if (name >= 0
        && !sample.rows().stream().allMatch(row -> row.text(name).contains(row.text(half)))) {
      given = given < 0 ? name : given;
      family = family < 0 ? name : family;
    }
    if (given >= 0 && family >= 0 && given != family) {
      if (!header.has(Role.GIVEN_NAME)) {
        header.assign(given, Role.GIVEN_NAME, ColumnRoles.BY_HEADING);
      }
      if (!header.has(Role.FAMILY_NAME)) {
        header.assign(family, Role.FAMILY_NAME, ColumnRoles.BY_HEADING);
      }
    }
  }

  private int half(Role role, Field field, Cue cue) {
    return header.has(role)
        ? header.column(role)
        : header
            .free()
            .filter(
                column ->
                    (field.is(header.heading(column)) || cue.in(header.heading(column)))
                        && !Cue.SUPERVISOR.in(header.heading(column))
                        && !sample.names(column, projects))
            .findFirst()
            .orElse(-1);
  }

  private void findLessSureId(boolean isForm, boolean isAnonymous) {
    int name = header.has(Role.GIVEN_NAME) ? -1 : columns.peek(Field.NAME);
    // A name that tells everyone apart is the id, so that adding a column changes no result.
    if (name >= 0 && !isAnonymous && sample.isUnique(name)) {
      columns.assign(name, Role.APPLICANT, ColumnRoles.BY_HEADING);
      return;
    }
    IntPredicate isCode =
        column -> sample.mostly(column, cell -> cell.matches("[^\\s:\\d@]*+[\\d@][^\\s:]*+"));
    IntPredicate unnamed = column -> name < 0 && !header.has(Role.GIVEN_NAME);
    boolean found =
        first("the rankings cite it", column -> unnamed.test(column) && isCitedId(column))
            || first(
                "its heading speaks of an id, and its cells differ",
                column ->
                    Cue.IDENTIFIER.in(header.heading(column))
                        && isCode.test(column)
                        && !(counts(column) && (isForm || (name >= 0 && isRowNumber(column)))))
            || first(
                "its cells are email addresses",
                column -> sample.mostly(column, cell -> cell.matches("\\S[^\\s@]*+@\\S++")));
    if (found || header.has(Role.GIVEN_NAME)) {
      return;
    }
    if (name >= 0) {
      replaceSharedName(name, column -> isCode.test(column) && !counts(column));
    } else if (!first("its heading asks for a name", column -> Cue.NAME.in(header.heading(column)))
        && (isAnonymous || columns.byHeading(Role.APPLICANT, Field.ID) < 0)) {
      findByContent(isForm);
    }
  }

  private void replaceSharedName(int name, IntPredicate isCode) {
    if (!sample.isUnique(name)
        && first(
            "names repeat, and its cells do not",
            column -> isCode.test(column) && sample.isUnique(column))) {
      columns.warnGuessed(
          header.column(Role.APPLICANT),
          Role.APPLICANT,
          "Some rows share a name, and are read as different people because they differ here.");
    } else {
      columns.assign(name, Role.APPLICANT, ColumnRoles.BY_HEADING);
    }
  }

  private void findByContent(boolean isForm) {
    // The corner of a grid may hold any caption, or none.
    boolean isCorner =
        header.isFree(0)
            && !isForm
            && (header.isMissing()
                || (GridShape.entryOf(header.heading(0), projects) < 0
                    && header
                        .free()
                        .anyMatch(
                            column -> GridShape.entryOf(header.heading(column), projects) >= 0)
                    && (header.heading(0).isEmpty() || sample.isUnique(0))));
    if (isCorner) {
      columns.assign(0, Role.APPLICANT, "it stands first");
    } else if (!first(
            "it is the first whose cells all differ",
            column -> !(isForm && counts(column)) && sample.isUnique(column))
        && header.isFree(0)
        && header.heading(0).isEmpty()) {
      columns.assign(0, Role.APPLICANT, "it stands first");
    }
  }

  private boolean first(String why, IntPredicate test) {
    OptionalInt found = header.free().filter(this::couldIdentify).filter(test).findFirst();
    found.ifPresent(column -> columns.assign(column, Role.APPLICANT, why));
    return found.isPresent();
  }

  private boolean couldIdentify(int column) {
    String heading = header.heading(column);
    boolean numbers = sample.holdsNumbers(column);
    return sample.varies(column)
        && !ShapeSearch.knows(heading, projects)
        && Places.numbered(heading) == Places.NONE
        && !Cue.SUPERVISOR.in(heading)
        && !Cue.INCIDENTAL.in(heading)
        && !sample.mostly(column, cell -> cell.matches("(?s).*\\d:\\d\\d.*"))
        && !(numbers
            && (Cue.MERIT.in(heading)
                || Cue.RANK.in(heading)
                || Cue.PROJECT.in(heading)
                || Cue.CHOICE.in(heading)))
        && (!sample.names(column, projects) || (numbers && column == 0));
  }

  /** A rank is a small number too, so that a number must be long to count as cited. */
  private boolean isCitedId(int column) {
    return couldIdentify(column)
        && sample.mostly(column, cell -> !cell.matches("[\\d.,]{1,4}") && isCited.test(cell));
  }

  /** "No." heads row numbers, but "Roll no." heads ids, even if they count up. */
  private boolean isRowNumber(int column) {
    return Vocabulary.normal("word.row_number")
        .containsAll(Vocabulary.words(header.heading(column)));
  }

  /** Whether it only numbers the rows. */
  private boolean counts(int column) {
    return Field.ID.is(header.heading(column)) || Headings.countUp(sample.cells(column).toList());
  }
}
