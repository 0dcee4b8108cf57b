package dev.cutoff.files.internal.guess;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Contradictions;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.internal.parse.PlainCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Gives the columns of one table their roles, and says why, what is lacking and what is left. */
public final class ColumnRoles {
  static final String BY_HEADING = "its heading";

  public final Body body;
  final Header header;

  private final @Nullable Table table;
  private final List<Field> sought = new ArrayList<>();
  private final List<String> missing = new ArrayList<>();
  private final List<Role> missingRoles = new ArrayList<>();
  private final Set<Integer> warnedOf = new HashSet<>();
  private final Set<Integer> corrected = new HashSet<>();
  private boolean gapsAllowed;
  private @Nullable Sample sample;

  /** The table is null for one that is no part of a market, and so takes no corrections. */
  public ColumnRoles(Body body, @Nullable Table table) {
    this.body = body;
    this.table = table;
    header = body.header;
    body.setTable(table);
  }

  Sample sample() {
    if (sample == null) {
      sample = new Sample(body);
    }
    return sample;
  }

  boolean isOf(Table which) {
    return table == which;
  }

  String heading(int column) {
    return header.heading(column);
  }

  /** Applies what a person has said, before anything is guessed. */
  void correct(List<Corrections.OfColumn> corrections) {
    for (Corrections.OfColumn given : corrections) {
      Role role = given.role();
      int column = find(given.column());
      int place = given.place() > 0 ? given.place() : header.columns(role).length + 1;
      boolean taken =
          Arrays.stream(header.columns(role))
              .anyMatch(
                  other ->
                      corrected.contains(other)
                          && (!role.repeats()
                              || (role == Role.CHOICE && header.place(other) == place)));
      if (!corrected.add(column) || taken) {
        throw refusal(
            "The column "
                + header.quoted(column)
                + " was given two roles, or its role was given to two columns. Keep one.");
      }
      if (!role.repeats() && header.has(role)) {
        header.assign(header.column(role), Role.IGNORE, "you chose another");
      }
      header.assign(column, role, role == Role.CHOICE ? place : 0, Header.Meaning.BY_CORRECTION);
    }
  }

  boolean isCorrected(int column) {
    return corrected.contains(column);
  }

  private int find(String name) {
    int[] headed = header.headed(name);
    if (headed.length > 1) {
      throw refusal(
          "Two columns are headed "
              + Words.quote(name)
              + ". Name one by its number, such as #"
              + (headed[0] + 1)
              + ".");
    }
    int number = name.matches("#?\\d{1,5}") ? Integer.parseInt(name.replace("#", "")) : 0;
    if (headed.length == 1 && !(number > 0 && name.startsWith("#"))) {
      return headed[0];
    }
    if (number < 1
        || (number > header.row.width()
            && sample().rows().stream().allMatch(row -> number > row.width()))) {
      throw refusal(
          "A role was given to "
              + Words.quote(name)
              + ", but "
              + found()
              + ". Give one of them, or a column's number.");
    }
    return number - 1;
  }

  /** The free column with such a heading, or -1. */
  int peek(Field field) {
    int[] free = header.free().toArray();
    for (String heading : field.headings()) {
      int[] headed =
          Arrays.stream(free).filter(column -> header.normal(column).equals(heading)).toArray();
      if (headed.length > 1) {
        throw refusal(
            or(
                "Two columns are headed "
                    + Words.quote(heading(headed[0]))
                    + ". Rename or remove one",
                Role.IGNORE,
                headed[1]));
      }
      if (headed.length == 1) {
        return headed[0];
      }
    }
    return -1;
  }

  /** The column that has the role; or else the first with one of these headings gets it; or -1. */
  public int byHeading(Role role, Field... fields) {
    sought.add(fields[0]);
    for (int index = 0; index < fields.length && !header.has(role); index++) {
      int column = peek(fields[index]);
      if (column >= 0) {
        assign(column, role, BY_HEADING);
        checkRemark(role, fields[index], column);
      }
    }
    return header.column(role);
  }

  /** For a text that decides nothing, and so must never be the reason for a refusal. */
  void byHeadingIfAny(Role role, Field field) {
    byHeadingIfAny(role, field.headings(), column -> true);
  }

  void byHeadingIfAny(Role role, List<String> headings, IntPredicate test) {
    for (String heading : headings) {
      header
          .free()
          .filter(column -> !header.has(role) && header.normal(column).equals(heading))
          .filter(test)
          .findFirst()
          .ifPresent(column -> assign(column, role, BY_HEADING));
    }
  }

  /** Finds the columns that have no search of their own, by their headings in the vocabulary. */
  void findLater() {
    for (Column<?> column : Columns.of(requireNonNull(table)).plain()) {
      if (column.isLater()) {
        byHeadingIfAny(
            PlainCells.roleOf(column), List.of(Headings.normal(column.heading())), any -> true);
        byHeadingIfAny(
            PlainCells.roleOf(column),
            Vocabulary.normal("heading." + column.heading()),
            any -> true);
      }
    }
  }

  /**
   * The column that has the role, or else the one free column that passes a test. Of several, none
   * is guessed.
   */
  int byContent(Role role, String why, IntPredicate test) {
    int[] passing = header.has(role) ? new int[0] : header.free().filter(test).toArray();
    if (passing.length == 1) {
      assign(passing[0], role, why);
    }
    return header.column(role);
  }

  /**
   * Gives a role, with a notice unless the heading is the plain one or the role decides nothing.
   */
  void assign(int column, Role role, String why) {
    header.assign(column, role, why);
    boolean isPlain =
        !heading(column).contains("(")
            && Headings.normal(heading(column)).equals(Headings.normal(role.word()));
    if (!isPlain && role != Role.TIMESTAMP && role != Role.OTHER_ID) {
      body.notice(
          "The column "
              + header.quoted(column)
              + " is read as "
              + role.word()
              + switch (role) {
                case SCORE, RATING -> ": high is good.";
                case RANK, MERIT_RANK -> ": low is good.";
                default -> ".";
              });
    }
  }

  private void checkRemark(Role role, Field field, int column) {
    String heading = heading(column);
    boolean isAmount = List.of(Role.CAPACITY, Role.COST, Role.BUDGET, Role.MAXIMUM).contains(role);
    if (isAmount && Headings.statesScale(heading)) {
      body.fault(
          header.row,
          column,
          "The heading says that the numbers are scaled. Write them in full, and remove the"
              + " remark.");
    } else if (isAmount && !Headings.normal(heading).equals(field.plain()) && peek(field) >= 0) {
      body.fault(
          header.row,
          column,
          or(
              "This or "
                  + header.quoted(peek(field))
                  + " could be the "
                  + role.word()
                  + ". Head the right one "
                  + Words.quote(role.word()),
              role,
              column));
    } else if (field == Field.SCORE
        ? Scale.statedIn(heading) == ReadOptions.Cells.RANKS
        : field == Field.RANK
            && (Scale.statedIn(heading) == ReadOptions.Cells.SCORES || Scale.isOutOf(heading))) {
      body.fault(
          header.row,
          column,
          or(
              "The heading contradicts itself. Use \"rank\" if low is good, or \"score\" if high is"
                  + " good",
              field == Field.SCORE
                  ? Role.RANK
                  : table == Table.APPLICANTS ? Role.RATING : Role.SCORE,
              column));
    }
  }

  public void require(Role role) {
    if (!header.has(role)) {
      lacks("a column " + Words.quote(role.word()), role);
    }
  }

  /** In a merge, a table needs only to say whose each row is. */
  void allowGaps() {
    gapsAllowed = true;
  }

  void lacks(String what, Role role) {
    if (gapsAllowed
        && Set.of(Role.CAPACITY, Role.CHOICE, Role.MAXIMUM, Role.PROJECTS, Role.SEATS, Role.BUDGET)
            .contains(role)) {
      return;
    }
    missing.add(what);
    missingRoles.add(role);
  }

  boolean isComplete() {
    return missing.isEmpty();
  }

  /** Warns that a column which could change the result is not read. It may have no role to get. */
  void warnUnread(int column, String what, Role role) {
    if (warnedOf.add(column)) {
      boolean countsOther =
          (role == Role.CAPACITY || role == Role.MINIMUM)
              && Contradictions.between(requireNonNull(table), role, heading(column));
      body.warn(
          "unread " + column,
          0,
          column,
          Remark.of(
              "It is not read, but "
                  + (countsOther
                      ? "it could be a bound of a kind that the result will not keep"
                      : what)
                  + ".",
              role == Role.IGNORE
                  ? Remark.of()
                  : Offer.of("To read it, use %s.", remedy(role, column)),
              Offer.of("If it does not matter, use %s.", remedy(Role.IGNORE, column))));
    }
  }

  /** Warns that a column has its role on thin evidence. */
  void warnGuessed(int column, Role role, CharSequence doubt) {
    body.warn(
        "guessed " + column,
        0,
        column,
        Remark.of(doubt, Offer.of("To confirm that, use %s.", remedy(role, column))));
  }

  /** What would give a column a role; -1 leaves it open which. */
  Remedy remedy(Role role, int column) {
    String name = column < 0 ? "" : header.name(column);
    String place =
        role != Role.CHOICE
            ? ""
            : "_"
                + (column < 0
                    ? 1
                    : header.isFree(column)
                        ? header.columns(role).length + 1
                        : Math.max(1, header.place(column)));
    return Setting.COLUMN.to(role.word() + place).of(requireNonNull(table), name);
  }

  /** Ends a sentence of advice with the role that would do as well. */
  Remark or(String advice, Role role, int column) {
    return Remark.of(
        advice + ".", table == null ? Remark.of() : Offer.of("Or use %s.", remedy(role, column)));
  }

  BadInput refusal(CharSequence message) {
    return new BadInput(header.sheet.name(), header.row.number(), Remark.of(message));
  }

  /** Stops if a column is lacking, and names those left over. */
  public void close() {
    if (!missing.isEmpty()) {
      Remark needs =
          Remark.of(
              "It needs " + Words.list(missing) + ", but " + found() + ". Add or rename a column.");
      if (table != null) {
        needs =
            Remark.of(
                needs,
                Offer.of(
                    "Or use %s.",
                    missingRoles.stream().map(role -> remedy(role, -1)).toArray(Remedy[]::new)));
      }
      throw refusal(
          table == Table.PROJECTS && missingRoles.equals(List.of(Role.CAPACITY))
              ? Remark.of(
                  needs, Offer.of("If all have as many places, use %s.", Setting.CAPACITY.to()))
              : needs);
    }
    warnOfMadeUpHeadings();
    List<String> ignored = new ArrayList<>();
    for (int column : header.free().toArray()) {
      String meant = misspelt(column);
      if (meant != null) {
        body.fault(
            header.row,
            column,
            or(
                "The heading is nearly " + Words.quote(meant) + ". Rename it to that",
                Role.IGNORE,
                column));
      } else if (!warnedOf.contains(column)) {
        ignored.add(header.quoted(column));
      }
    }
    if (!ignored.isEmpty()) {
      body.notice(
          "Not read: the column" + (ignored.size() == 1 ? " " : "s ") + Words.list(ignored) + ".");
    }
  }

  /** A pasted list gets headings by its content, and marks those that are in doubt. */
  private void warnOfMadeUpHeadings() {
    for (int column = 0; table != null && column < header.width(); column++) {
      Role role = header.meaning(column).role();
      if (heading(column).endsWith(Headings.GUESSED)
          && role != Role.IGNORE
          && !isCorrected(column)) {
        warnGuessed(
            column,
            role,
            "The list had no headings, so this is read as the "
                + role.word()
                + " only by its look. If that is wrong, add a first line of headings.");
      }
    }
  }

  private String found() {
    return header.isMissing()
        ? "it has "
            + Words.count(header.width(), "column")
            + " without headings, to be named by number"
        : "its headings are "
            + Words.quoted(Split.cells(header.row).filter(cell -> !cell.isEmpty()));
  }

  /** The plain heading that a free column was probably meant to have, or null. */
  private @Nullable String misspelt(int column) {
    String normal = header.normal(column);
    return sought.stream()
        .filter(field -> !header.has(field))
        .map(Field::plain)
        .filter(plain -> Headings.isNear(normal, plain))
        .findFirst()
        .orElse(
            Headings.isNear(normal.replaceAll("\\d", ""), "choice") && normal.matches(".*\\d")
                ? "choice_" + normal.replaceAll("\\D", "")
                : null);
  }
}
