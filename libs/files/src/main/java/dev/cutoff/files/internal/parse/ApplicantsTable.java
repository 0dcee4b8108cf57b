package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Addresses;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads who the applicants are, and what they choose. */
public final class ApplicantsTable {

  private final Body body;
  private final Directory applicants;
  private final Directory projects;
  private final Placements placements;
  private final List<ApplicantSpec> present;
  private final boolean merging;
  private final PlainCells<ApplicantSpec> plain;
  private final List<@Nullable BigDecimal> scores = new ArrayList<>();

  private ApplicantsTable(
      Body body, Directory applicants, Directory projects, Placements placements, Current current) {
    this.placements = placements;
    present = current.market().applicants();
    merging = current.merging();
    // Only what the files say.
    present.forEach(applicant -> scores.add(null));
    plain =
        new PlainCells<>(
            body, applicants, Columns.APPLICANTS.plain(), Role.NAME, Role.EMAIL, Role.SCORE);
    this.body = body;
    this.applicants = applicants;
    this.projects = projects;
  }

  public static List<ApplicantSpec> read(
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
    boolean isForm = timeColumn >= 0 && idColumn >= 0 && shape.isOneRowEach();
    List<RankedList> choices =
        readRows(
            shape,
            columns,
            isForm ? Resubmissions.replacedRows(body, holdsNames(idColumn)) : Set.of());
    if (header.has(Role.MERIT_RANK)) {
      turnRanksIntoScores();
    }
    tieNoisyScores();

    int choiceColumn = choiceColumn();
    List<ApplicantSpec> all =
        IntStream.range(0, scores.size())
            .mapToObj(applicant -> merged(applicant, choices.get(applicant), choiceColumn))
            .toList();
    // It also shows up a note or a section's label that was taken for a person.
    IntStream.range(present.size(), scores.size())
        .filter(
            applicant ->
                choiceColumn >= 0
                    && choices.get(applicant).size() == 0
                    && all.get(applicant).team().isEmpty())
        .forEach(
            applicant ->
                body.notice(
                    "idle",
                    applicants.row(applicant),
                    "",
                    Words.quote(applicants.id(applicant)) + " is an applicant with no choices."));
    return all;
  }

  /** The first column of choices in any shape; -1 in a class list. */
  private int choiceColumn() {
    return Stream.of(Role.CHOICE, Role.CHOICES, Role.GRID, Role.PROJECT)
        .mapToInt(body.header::column)
        .max()
        .orElse(-1);
  }

  /** Whatever the files do not give stays as it is. */
  private ApplicantSpec merged(int applicant, RankedList choices, int choiceColumn) {
    ApplicantSpec stored = Current.entry(present, applicant);
    if (stored == null) {
      stored = new ApplicantSpec(new Person(applicants.id(applicant), "", ""), null, choices);
    } else if (!applicants.isDefined(applicant)) {
      return stored;
    } else if (choices.size() > 0) {
      stored = stored.withChoices(choices);
    } else if (stored.choices().size() > 0 && choiceColumn >= 0) {
      body.notice(
          "kept choices",
          applicants.row(applicant),
          "",
          Words.quote(stored.id()) + " has no choices here, so their present choices stay.");
    }
    BigDecimal score = scores.get(applicant);
    if (score != null) {
      plain.give(applicant, Role.SCORE, score.toPlainString());
    } else if (stored.score() != null) {
      body.noteKept(applicants.row(applicant), body.header.column(Role.MERIT_RANK));
    }
    return plain.over(stored, applicant);
  }

  private boolean holdsNames(int column) {
    return Field.NAME.is(body.header.normal(column))
        || new Sample(body)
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
            plain.read(applicant, row);
            placements.fixApplicant(applicant, body, row, fixedColumn);
          }
        });
    shape.finish(wishes, applicants.size());
    return wishes.lists(body, applicants, projects);
  }

  private int define(Row row, Cells columns, Numbers scoreNumbers) {
    int applicant = applicants.define(columns.id(row), body, row, columns.id[0]);
    if (applicant >= 0) {
      String name = joined(row, columns.name);
      String email = email(applicant, row, columns);
      plain.give(applicant, Role.NAME, name);
      plain.give(applicant, Role.EMAIL, email);
      if (applicant == scores.size()) {
        scores.add(null);
      }
      addScore(applicant, row, columns.score, scoreNumbers);
      applicants.alias(name, applicant);
      applicants.alias(row.id(columns.otherId), applicant);
      applicants.alias(email, applicant);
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
