package dev.cutoff.files.internal.guess;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.internal.parse.GridShape;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds how a table lays out its preferences. Either side of the market may use any shape. */
final class ShapeSearch {
  private final ColumnRoles columns;
  private final Header header;
  private final Directory listed;
  private final Role pairRole;

  ShapeSearch(ColumnRoles columns, Directory listed) {
    this.columns = columns;
    this.listed = listed;
    header = columns.header;
    pairRole = Role.idOf(listed.table());
  }

  /** Whether a heading belongs to some shape, for finding the row of headings. */
  static boolean knows(String heading, Directory listed) {
    return Places.stated(heading) != Places.NONE
        || listed.find(heading) >= 0
        || listed.find(Headings.item(heading)) >= 0;
  }

  /** Whether it has any. The columns of the shape then have their roles. */
  boolean find() {
    ChoiceSearch choices = new ChoiceSearch(columns, listed);
    GridSearch grid = new GridSearch(columns, listed);
    boolean found;
    if (header.has(Role.CHOICES)) {
      found = true;
    } else if (header.has(Role.GRID) || header.has(pairRole)) {
      found = header.has(Role.GRID) ? grid.find() : pairs();
    } else {
      found =
          choices.byStatedPlaces(false)
              || pairs()
              || (!grid.isNumberedChoices() && grid.find())
              || choices.byNumbers()
              || byContent(choices)
              || choices.byStatedPlaces(true);
    }
    noteChoices();
    return found;
  }

  /** Call it once the table's other columns have their roles. */
  void warnOfUnread() {
    for (int column : header.free().toArray()) {
      String heading = header.heading(column);
      if ((namesEntries(column) || avoidsChoices(column)) && !repeatsPair(column)) {
        columns.warnUnread(column, "it names " + listed.table().plural(), Role.CHOICE);
      } else if (continuesChoices(column)) {
        columns.warnUnread(column, "its heading goes on from those of the choices", Role.CHOICE);
      } else if (GridShape.entryOf(heading, listed) >= 0 && columns.sample().holdsNumbers(column)) {
        columns.warnUnread(
            column, "it has numbers for one of the " + listed.table().plural(), Role.GRID);
      }
    }
  }

  private boolean continuesChoices(int column) {
    String heading = header.heading(column);
    return Places.hinted(heading) != Places.NONE
        && columns.sample().namesAny(column, listed)
        && Arrays.stream(header.columns(Role.CHOICE))
            .anyMatch(
                choice -> Places.question(header.heading(choice)).equals(Places.question(heading)));
  }

  /** A lone number is no evidence: a year or a serial number may match an id. */
  private boolean namesEntries(int column) {
    String heading = header.heading(column);
    Sample sample = columns.sample();
    return sample.cells(column).allMatch(cell -> Decimals.parse(cell) != null)
        ? sample.names(column, listed)
            && (header.isMissing()
                || Cue.CHOICE.in(heading)
                || Cue.PROJECT.in(heading)
                || Cue.TOP.in(heading)
                || Cue.RESERVE.in(heading))
        : sample.names(column, listed);
  }

  /** Numbers that are ids, and never one that the same row has chosen, are hardly a coincidence. */
  private boolean avoidsChoices(int column) {
    int[] chosen =
        IntStream.concat(
                Arrays.stream(header.columns(Role.CHOICE)),
                Arrays.stream(header.columns(Role.CHOICES)))
            .toArray();
    Sample sample = columns.sample();
    return chosen.length > 0
        && holdsNumberedIds(column)
        && !Cue.IDENTIFIER.in(header.heading(column))
        && sample.cells(column).distinct().count() > 2
        && sample.rows().stream()
            .filter(row -> !row.id(column).isEmpty())
            .allMatch(
                row ->
                    Arrays.stream(chosen)
                        .noneMatch(choice -> row.id(choice).equals(row.id(column))));
  }

  /** As a title beside a project's id does. */
  private boolean repeatsPair(int column) {
    int pair = header.column(pairRole);
    return pair >= 0
        && columns.sample().rows().stream()
            .allMatch(row -> listed.find(row.id(column)) == listed.find(row.id(pair)));
  }

  private boolean pairs() {
    boolean ofProjects = listed.table() == Table.PROJECTS;
    Field[] fields =
        ofProjects
            ? new Field[] {Field.PROJECT, Field.TITLE}
            : new Field[] {Field.APPLICANT, Field.EMAIL, Field.NAME};
    if (!header.has(pairRole) && !looksLikePairs(fields)) {
      return false;
    }
    columns.byHeading(pairRole, fields);
    Role scoreRole = ofProjects ? Role.RATING : Role.SCORE;
    // Beside a project, a grade is the applicant's own merit and no measure of their liking.
    if (!header.has(scoreRole)
        && columns.byHeading(Role.RANK, Field.RANK) < 0
        && !(ofProjects && Field.MERIT.is(header.heading(columns.peek(Field.SCORE))))
        && columns.byHeading(scoreRole, Field.SCORE) >= 0
        && ofProjects) {
      columns.body.notice("A row's score is read as how much the applicant wants that project.");
    }
    if (!header.has(Role.RANK) && !header.has(scoreRole)) {
      columns.lacks("a column \"rank\" (low is good) or \"score\" (high is good)", Role.RANK);
    }
    return true;
  }

  private boolean looksLikePairs(Field[] fields) {
    int column =
        Arrays.stream(fields)
            .mapToInt(columns::peek)
            .filter(found -> found >= 0)
            .findFirst()
            .orElse(-1);
    boolean hasRank = header.has(Role.RANK) || columns.peek(Field.RANK) >= 0;
    if (column < 0
        || (header.normal(column).equals("name") && listed.table() == Table.PROJECTS)
        || (!hasRank
            && header
                .free()
                .anyMatch(
                    other ->
                        (Places.hinted(header.heading(other)) == 2
                                || Cue.RESERVE.in(header.heading(other)))
                            && namesEntries(other)))) {
      return false;
    }
    // A plural heading, or a mere name, is a pair's other half only beside a rank or a score.
    boolean singular = column == columns.peek(fields[0]) && !header.normal(column).endsWith("s");
    return (singular || hasRank || columns.peek(Field.SCORE) >= 0)
        && !columns.sample().lists(column, listed);
  }

  /** One column of lists, or several of single choices. A form's heading can be any question. */
  private boolean byContent(ChoiceSearch choices) {
    Sample sample = columns.sample();
    int named = columns.peek(Field.LIST);
    int[] naming =
        header
            .free()
            .filter(
                column ->
                    namesEntries(column)
                        && (!Cue.NOT_A_CHOICE.in(header.heading(column)) || endsQuestion(column)))
            .toArray();
    int[] lists = header.free().filter(column -> sample.lists(column, listed)).toArray();
    if (named >= 0
        && (naming.length == 0 || sample.names(named, listed))
        && (naming.length < 2 || sample.lists(named, listed))) {
      header.assign(named, Role.CHOICES, ColumnRoles.BY_HEADING);
    } else if (lists.length == 1 || (lists.length == 0 && naming.length == 1)) {
      header.assign(
          lists.length == 1 ? lists[0] : naming[0],
          Role.CHOICES,
          "its cells list " + listed.table().plural());
    } else if (lists.length > 1) {
      throw columns.refusal(
          columns.or(
              "The columns "
                  + Words.list(Arrays.stream(lists).mapToObj(header::label).toList())
                  + " all name "
                  + listed.table().plural()
                  + ". Rename the ranked list to \"choices\"",
              Role.CHOICES,
              lists[0]));
    } else {
      int[] single =
          naming.length > 0 ? naming : header.free().filter(this::holdsNumberedIds).toArray();
      if (single.length < 2) {
        return false;
      }
      // Without headings, a mistyped last choice must be a fault and not an extra column.
      choices.byContent(
          header.isMissing()
              ? header.free().filter(column -> column >= single[0]).toArray()
              : single);
    }
    return true;
  }

  /** As "[Least preferred]" does after two other rows of one question. */
  private boolean endsQuestion(int column) {
    String heading = header.heading(column);
    String question = heading.substring(0, heading.indexOf('[') + 1);
    return !question.isEmpty()
        && column >= 2
        && Cue.TOP.in(Headings.bracketed(heading))
        && IntStream.of(column - 1, column - 2)
            .allMatch(other -> header.heading(other).startsWith(question) && namesEntries(other));
  }

  private boolean holdsNumberedIds(int column) {
    String heading = header.heading(column);
    return columns.sample().names(column, listed)
        && !Cue.MERIT.in(heading)
        && !Cue.INCIDENTAL.in(heading)
        && !Cue.NOT_A_CHOICE.in(heading);
  }

  private void noteChoices() {
    int[] choices = header.columns(Role.CHOICE);
    for (int index = 0; index < choices.length; index++) {
      if (!Headings.normal(header.heading(choices[index])).equals("choice" + (index + 1))) {
        columns.body.notice(
            "choices",
            0,
            "",
            "The column "
                + header.quoted(choices[index])
                + " is read as the "
                + Words.ordinal(index + 1)
                + " choice.");
      }
    }
    int list = header.column(Role.CHOICES);
    if (list >= 0) {
      columns.body.notice(
          "The column "
              + header.quoted(list)
              + " is read as a list of "
              + listed.table().plural()
              + ", best first.");
      if (Scale.startsWithWorst(header.heading(list)) && !columns.isCorrected(list)) {
        columns.warnGuessed(
            list,
            Role.CHOICES,
            "The heading may ask for the worst first, but the lists are read as best first.");
      }
    }
  }
}
