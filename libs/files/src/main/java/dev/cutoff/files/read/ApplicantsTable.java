package dev.cutoff.files.read;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Texts;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Addresses;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads who the applicants are, and what they choose. */
final class ApplicantsTable {

  private final Body body;
  private final Directory applicants;
  private final Directory projects;
  private final Placements placements;
  private final List<ApplicantSpec> present;
  private final boolean merging;
  private final List<String> programmes = new ArrayList<>();
  private final Map<Integer, String> statements = new HashMap<>();
  private final List<Person> people = new ArrayList<>();
  private final List<@Nullable BigDecimal> scores = new ArrayList<>();

  private ApplicantsTable(
      Body body, Directory applicants, Directory projects, Placements placements, Current current) {
    this.placements = placements;
    present = current.market().applicants();
    merging = current.merging();
    // These lists hold only what the files say.
    for (ApplicantSpec applicant : present) {
      people.add(new Person(applicant.id(), "", ""));
      scores.add(null);
      programmes.add("");
    }
    this.body = body;
    this.applicants = applicants;
    this.projects = projects;
  }

  static List<ApplicantSpec> read(
      Body body, Directory applicants, Directory projects, Placements placements, Current current) {
    return new ApplicantsTable(body, applicants, projects, placements, current).read();
  }

  private List<ApplicantSpec> read() {
    Header header = body.header;
    int[] halves =
        IntStream.of(header.column(Role.GIVEN_NAME), header.column(Role.FAMILY_NAME))
            .filter(column -> column >= 0)
            .sorted()
            .toArray();
    int idColumn = header.column(Role.APPLICANT);
    int nameColumn = header.column(Role.NAME);
    int timeColumn = header.column(Role.TIMESTAMP);
    Shape shape = Shape.of(body, projects);
    Cells columns =
        new Cells(
            idColumn >= 0 ? new int[] {idColumn} : halves,
            nameColumn >= 0 ? new int[] {nameColumn} : halves,
            header.column(Role.EMAIL),
            Math.max(header.column(Role.SCORE), header.column(Role.MERIT_RANK)),
            header.column(Role.OTHER_ID));
    if (idColumn < 0) {
      body.notice("There is no id, so each applicant is known by both names together.");
    }
    // Two people can share a name, so only an id or an address shows a form sent twice.
    boolean isForm =
        timeColumn >= 0 && idColumn >= 0 && !holdsNames(idColumn) && shape.isOneRowEach();
    List<RankedList> choices =
        readRows(
            shape,
            columns,
            isForm ? Resubmissions.replacedRows(body, idColumn, nameColumn, timeColumn) : Set.of());
    if (header.has(Role.MERIT_RANK)) {
      turnRanksIntoScores();
    }
    tieNoisyScores();
    // It also shows up a note or a section's label that was taken for a person.
    int choiceColumn = choiceColumn();
    IntStream.range(present.size(), people.size())
        .filter(applicant -> choiceColumn >= 0 && choices.get(applicant).size() == 0)
        .forEach(
            applicant ->
                body.notice(
                    "idle",
                    applicants.row(applicant),
                    "",
                    Words.quote(applicants.id(applicant)) + " is an applicant with no choices."));
    return IntStream.range(0, people.size())
        .mapToObj(
            applicant ->
                new ApplicantSpec(
                    people.get(applicant),
                    scores.get(applicant),
                    choices.get(applicant),
                    programmes.get(applicant),
                    statements.getOrDefault(applicant, "")))
        .map(given -> present.isEmpty() ? given : merged(given, choiceColumn))
        .toList();
  }

  /** The first column of choices in any shape; -1 in a class list. */
  private int choiceColumn() {
    return Stream.of(Role.CHOICE, Role.CHOICES, Role.GRID, Role.PROJECT)
        .mapToInt(body.header::column)
        .max()
        .orElse(-1);
  }

  /** Whatever the files do not give stays as it is. */
  private ApplicantSpec merged(ApplicantSpec given, int choiceColumn) {
    int number = applicants.findExact(given.id());
    ApplicantSpec stored = Current.entry(present, number);
    if (stored == null || !applicants.isDefined(number)) {
      return stored == null ? given : stored;
    }
    int row = applicants.row(number);
    Header header = body.header;
    if (given.choices().size() == 0 && stored.choices().size() > 0 && choiceColumn >= 0) {
      body.notice(
          "kept choices",
          row,
          "",
          Words.quote(given.id()) + " has no choices here, so their present choices stay.");
    }
    if (given.score() == null && stored.score() != null) {
      body.noteKept(row, Math.max(header.column(Role.SCORE), header.column(Role.MERIT_RANK)));
    }
    return new ApplicantSpec(
        new Person(
            stored.id(),
            Current.or(
                given.person().name(), stored.person().name(), body, row, header.column(Role.NAME)),
            Current.or(
                given.person().email(),
                stored.person().email(),
                body,
                row,
                header.column(Role.EMAIL))),
        given.score() != null ? given.score() : stored.score(),
        given.choices().size() > 0 ? given.choices() : stored.choices(),
        Current.or(given.programme(), stored.programme(), body, row, header.column(Role.PROGRAMME)),
        Current.or(
            given.statement(), stored.statement(), body, row, header.column(Role.STATEMENT)));
  }

  private boolean holdsNames(int column) {
    return Field.NAME.is(body.header.normal(column))
        || body.sample()
            .mostly(
                column,
                cell ->
                    cell.matches("[^\\d@]+ [^\\d@]+")
                        && !Field.APPLICANT.is(body.header.normal(column)));
  }

  /** The last in the cohort gets the score 1. */
  private void turnRanksIntoScores() {
    BigDecimal last =
        scores.stream()
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(BigDecimal.ZERO);
    scores.replaceAll(rank -> rank == null ? null : last.add(BigDecimal.ONE).subtract(rank));
    if (IntStream.range(0, present.size())
        .anyMatch(
            applicant -> present.get(applicant).score() != null && scores.get(applicant) == null)) {
      body.warn(
          "merit",
          0,
          body.header.column(Role.MERIT_RANK),
          "These ranks become scores that do not compare with those of the applicants who have no"
              + " rank here. Give the ranks of everyone.");
    }
  }

  /** Whether a last row that is called "Total" or "Sum" is somebody of that name. */
  private boolean hasChoices(Row row) {
    return Split.cells(row)
            .skip(1)
            .anyMatch(cell -> !Spelling.isNumber(cell) && Sample.named(cell, projects) > 0)
        || Arrays.stream(body.header.columns(Role.CHOICE))
            .limit(1)
            .anyMatch(column -> row.width() > column && projects.find(row.id(column)) >= 0);
  }

  private List<RankedList> readRows(Shape shape, Cells columns, Set<Integer> replaced) {
    Wishes wishes = new Wishes();
    int fixedColumn = body.header.column(Role.FIXED);
    int programmeColumn = body.header.column(Role.PROGRAMME);
    int statementColumn = body.header.column(Role.STATEMENT);
    Numbers scoreNumbers = new Numbers(body, Numbers.Kind.SCORE, columns.score);
    body.read(
        columns.id[0],
        this::hasChoices,
        row -> {
          if (replaced.isEmpty() || !replaced.contains(row.number())) {
            int known =
                shape.isOneRowEach() ? -1 : applicants.standsFor(columns.id(row), body, row);
            known = known >= 0 && applicants.isDefined(known) ? known : -1;
            if (known >= 0) {
              addScore(known, row, columns.score, scoreNumbers);
            }
            int applicant = known >= 0 ? known : define(row, columns, scoreNumbers);
            shape.read(row, applicant, wishes);
            addProgramme(applicant, row, programmeColumn);
            addStatement(applicant, row, statementColumn);
            placements.fixApplicant(applicant, body, row, fixedColumn);
          }
        });
    shape.finish(wishes, applicants.size());
    return wishes.lists(body, applicants, projects);
  }

  private int define(Row row, Cells columns, Numbers scoreNumbers) {
    int applicant = applicants.define(columns.id(row), body, row, columns.id[0]);
    if (applicant >= 0) {
      Person person =
          new Person(
              applicants.id(applicant), joined(row, columns.name), email(applicant, row, columns));
      Current.put(people, applicant, person);
      if (applicant == scores.size()) {
        scores.add(null);
        programmes.add("");
      }
      addScore(applicant, row, columns.score, scoreNumbers);
      applicants.alias(person.name(), applicant);
      applicants.alias(row.id(columns.otherId), applicant);
      applicants.alias(person.email(), applicant);
    }
    return applicant;
  }

  /** A form's address serves as the id, and a round must be able to write to it too. */
  private String email(int applicant, Row row, Cells columns) {
    String given = row.text(columns.email);
    if (!merging
        || !given.isEmpty()
        || body.header.heading(columns.id[0]).equals(Role.APPLICANT.word())) {
      return given;
    }
    ApplicantSpec stored = Current.entry(present, applicant);
    return Addresses.isOne(columns.id(row)) && (stored == null || stored.person().email().isEmpty())
        ? columns.id(row)
        : "";
  }

  private void addScore(int applicant, Row row, int column, Numbers scoreNumbers) {
    BigDecimal score =
        Directory.meansNothing(row.text(column)) ? null : scoreNumbers.read(row, column);
    BigDecimal earlier = scores.get(applicant);
    if (earlier == null) {
      scores.set(applicant, score);
    } else if (score != null && score.compareTo(earlier) != 0) {
      body.fault(
          row,
          column,
          Words.quote(applicants.id(applicant))
              + " has another score above, and an applicant has only one. Put projects' own scores"
              + " in the rankings.");
    }
  }

  private void addProgramme(int applicant, Row row, int column) {
    String programme = row.text(column);
    if (applicant < 0 || programme.isEmpty()) {
      return;
    }
    String earlier = programmes.set(applicant, programme);
    if (!earlier.isEmpty() && !Ids.key(earlier).equals(Ids.key(programme))) {
      body.fault(
          row,
          column,
          Words.quote(applicants.id(applicant))
              + " has the programme "
              + Words.quote(earlier)
              + " above, and an applicant has only one. Make the rows agree.");
    }
  }

  /** With a row for each choice, someone may have written something beside each. */
  private void addStatement(int applicant, Row row, int column) {
    String statement = Prose.lines(body, row, column, Texts.LONGEST);
    if (!statement.isEmpty()) {
      statements.merge(
          applicant,
          statement,
          (above, next) ->
              above.contains(next)
                  ? above
                  : Prose.cut(above + "\n\n" + next, Texts.LONGEST, body, row, column));
    }
  }

  private void tieNoisyScores() {
    Map<BigDecimal, BigDecimal> tiedTo = new TreeMap<>();
    BigDecimal first = null;
    for (BigDecimal score : scores.stream().filter(Objects::nonNull).sorted().toList()) {
      if (first == null || !Wishes.tie(first.doubleValue(), score.doubleValue())) {
        first = score;
      } else if (score.compareTo(first) != 0) {
        tiedTo.put(score, first);
        body.notice(
            "noise", 0, "", "Scores that differ only after the twelfth digit are read as a tie.");
      }
    }
    scores.replaceAll(score -> score == null ? null : tiedTo.getOrDefault(score, score));
  }

  private static String joined(Row row, int[] columns) {
    return columns.length == 0
        ? ""
        : columns.length == 1
            ? row.text(columns[0])
            : (row.text(columns[0]) + " " + row.text(columns[1])).strip();
  }

  /** Where a row has each fact. An id or a name may be in two halves. */
  private static final class Cells {
    final int[] id;
    final int[] name;
    final int email;
    final int score;
    final int otherId;

    Cells(int[] id, int[] name, int email, int score, int otherId) {
      this.id = id;
      this.name = name;
      this.email = email;
      this.score = score;
      this.otherId = otherId;
    }

    String id(Row row) {
      return id.length == 1 ? row.id(id[0]) : joined(row, id);
    }
  }
}
