package dev.cutoff.files.internal.guess;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.internal.cells.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what the columns of the applicants are. */
final class ApplicantColumns {
  static final List<Field> FIELDS =
      List.of(
          Field.APPLICANT,
          Field.ID,
          Field.EMAIL,
          Field.NAME,
          Field.SCORE,
          Field.TIMESTAMP,
          Field.PROJECT,
          Field.RANK,
          Field.LIST);

  /** The worst mark on the German scale. */
  private static final int WORST_LOW_MARK = 6;

  /** Fewer marks may count from 1 by chance. */
  private static final int FEWEST_RANKS = 5;

  private final ColumnRoles columns;
  private final Header header;
  private final Sample sample;

  private ApplicantColumns(ColumnRoles columns) {
    this.columns = columns;
    header = columns.header;
    sample = columns.sample();
  }

  /** The rankings are null if there are none, so that merit decides. */
  static void find(ColumnRoles columns, Directory projects, @Nullable Source rankings) {
    new IdentitySearch(columns, projects, cell -> rankings != null && rankings.mentions(cell))
        .find();
    columns.byHeadingIfAny(
        Role.STATEMENT,
        Field.STATEMENT.headings(),
        column ->
            (!columns.sample().holdsNumbers(column)
                    || columns.header.normal(column).equals(Field.STATEMENT.plain()))
                && projects.find(columns.heading(column)) < 0);
    ShapeSearch shape = new ShapeSearch(columns, projects);
    if (!shape.find()) {
      columns.lacks(
          "columns of choices (\"choice_1\", \"choice_2\" and so on, which may be empty)",
          Role.CHOICE);
    }
    ApplicantColumns merit = new ApplicantColumns(columns);
    merit.findNamedMerit();
    if (rankings == null) {
      merit.findHintedMerit();
    }
    shape.warnOfUnread();
    if (rankings == null) {
      merit.warnOfUnreadMarks();
    }
    Exports.warnOfUnfinished(columns.body);
  }

  /** Choices are told by the projects that they name, so before there are any, they go unread. */
  static void warnOfEarlyChoices(ColumnRoles columns) {
    boolean isForm = columns.header.has(Role.TIMESTAMP);
    List<String> unread =
        columns
            .header
            .free()
            .filter(
                column ->
                    !columns.sample().isEmpty(column)
                        && couldHoldChoices(columns.heading(column), isForm))
            .mapToObj(columns.header::quoted)
            .toList();
    if (!unread.isEmpty()) {
      columns.body.warn(
          "no projects",
          0,
          -1,
          Remark.of(
              "There are no projects yet, so any choices in "
                  + Words.list(unread)
                  + " are not read. Add the projects first, and upload this file again.",
              Offer.of("Or take the projects from the choices, with %s.", Setting.CAPACITY.to())));
    }
  }

  /** In the plain form only the score orders applicants, whatever else the rules test. */
  static void warnOfMarksForRules(ColumnRoles columns) {
    Arrays.stream(columns.header.columns(Role.ATTRIBUTE))
        .filter(
            column -> !columns.header.has(Role.SCORE) && Field.SCORE.is(columns.heading(column)))
        .forEach(
            column ->
                columns.body.warn(
                    "mark for rules",
                    0,
                    column,
                    Remark.of(
                        "Rules test it, but it does not order the applicants, so the lottery will.",
                        Offer.of(
                            "To have it do both, use %s.", columns.remedy(Role.SCORE, column)))));
  }

  /** A form's question can have any words. */
  private static boolean couldHoldChoices(String heading, boolean isForm) {
    return Stream.of(Cue.CHOICE, Cue.PROJECT, Cue.RANK, Cue.TOP).anyMatch(cue -> cue.in(heading))
        || !Headings.item(heading).isEmpty()
        || (isForm
            && !Field.ID.is(heading)
            && !Cue.INCIDENTAL.in(heading)
            && !Cue.IDENTIFIER.in(heading));
  }

  private boolean hasMerit() {
    return header.has(Role.SCORE) || header.has(Role.MERIT_RANK);
  }

  private void findNamedMerit() {
    if (header.has(Role.RANK) && !header.has(Role.PROJECT)) {
      header.assign(header.column(Role.RANK), Role.MERIT_RANK, "you said so");
    }
    if (header.has(Role.SCORE) && header.has(Role.MERIT_RANK)) {
      throw columns.refusal(
          "Both a score and a merit_rank were named, and only one can order the applicants."
              + " Keep one.");
    }
    int score = hasMerit() ? -1 : columns.peek(Field.SCORE);
    if (score >= 0 && Scale.statedIn(header.heading(score)) == ReadOptions.Cells.RANKS) {
      columns.assign(score, Role.MERIT_RANK, "its heading says that low is good");
    } else if (!hasMerit()) {
      columns.byHeading(Role.SCORE, Field.SCORE);
    }
  }

  private void findHintedMerit() {
    int[] marks =
        header
            .free()
            .filter(column -> soundsLikeMerit(column) && sample.holdsNumbers(column))
            .toArray();
    if (hasMerit() || marks.length != 1) {
      return;
    }
    int column = marks[0];
    String heading = header.heading(column);
    ReadOptions.Cells stated = Scale.statedIn(heading);
    boolean couldBeGerman =
        Cue.LOW_MARK.in(heading)
            && sample.values(column).allMatch(mark -> mark >= 0.7 && mark <= WORST_LOW_MARK);
    boolean headedAsRank =
        Cue.RANK.in(heading)
            && !Field.SCORE.headings().stream().anyMatch(header.normal(column)::endsWith);
    boolean isRank = headedAsRank || numbersEveryone(column);
    boolean lowIsGood =
        stated != null ? stated == ReadOptions.Cells.RANKS : isRank || couldBeGerman;
    Role role = lowIsGood ? Role.MERIT_RANK : Role.SCORE;
    columns.assign(
        column,
        role,
        "its heading speaks of " + (isRank ? "a rank" : "a mark") + ", and its cells are numbers");
    // A rank in a cohort is hardly ever shared; a level of priority is, and may run either way.
    if (stated == null
        && (isRank
            ? !sample.varies(column) || !(headedAsRank || Cue.IDENTIFIER.in(heading))
            : couldBeGerman)) {
      columns.warnGuessed(
          column,
          role,
          Remark.of(
              "It is read as merit where low is good.",
              Offer.of("If high is good, use %s.", columns.remedy(Role.SCORE, column))));
    }
  }

  /** Whether the cells are 1, 2, 3 and so on in some order, as marks hardly ever are. */
  private boolean numbersEveryone(int column) {
    List<String> cells = new ArrayList<>();
    columns.body.scan(row -> row.id(column).isEmpty() || cells.add(row.id(column)));
    Set<String> distinct = new HashSet<>(cells);
    return cells.size() >= FEWEST_RANKS
        && IntStream.rangeClosed(1, cells.size())
            .allMatch(rank -> distinct.contains(String.valueOf(rank)));
  }

  private boolean soundsLikeMerit(int column) {
    String heading = header.heading(column);
    return (Cue.MERIT.in(heading)
            || Cue.RANK.in(heading)
            || Vocabulary.normal("word.overall_mark").contains(header.normal(column)))
        && !Cue.CHOICE.in(heading)
        && !Cue.PROJECT.in(heading)
        && Headings.bracketed(heading).chars().noneMatch(Character::isLetter);
  }

  /** Where merit is missing or tied, the lottery decides what an unread mark might have. */
  private void warnOfUnreadMarks() {
    int merit = Math.max(header.column(Role.SCORE), header.column(Role.MERIT_RANK));
    for (int column : header.free().toArray()) {
      String heading = header.heading(column);
      boolean isMark =
          sample.holdsNumbers(column)
              ? soundsLikeMerit(column)
                  || (merit < 0
                      && (Cue.MERIT.in(heading)
                          || (!Cue.IDENTIFIER.in(heading) && !Cue.INCIDENTAL.in(heading))))
              : (soundsLikeMerit(column) && !Cue.REMARK.in(heading)) || holdsGrades(column);
      if (isMark
          && sample.cells(column).distinct().count() > 1
          && (merit < 0 || !sample.isUnique(merit))) {
        columns.warnUnread(
            column,
            "it could be a mark, and the lottery will decide "
                + (merit < 0 ? "instead" : "between equal scores"),
            Cue.RANK.in(heading) ? Role.MERIT_RANK : Role.SCORE);
      }
    }
  }

  private boolean holdsGrades(int column) {
    return !Cue.INCIDENTAL.in(header.heading(column))
        && sample
            .cells(column)
            .allMatch(cell -> cell.matches("[A-F][+*-]?") || Vocabulary.isCell("word.grade", cell));
  }
}
