package dev.cutoff.files.read;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads who the applicants are, and what they choose. */
final class ApplicantsTable {
  private static final List<Field> FIELDS =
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

  private final Body body;
  private final Directory applicants;
  private final Directory projects;
  private final List<Person> people = new ArrayList<>();
  private final List<@Nullable BigDecimal> scores = new ArrayList<>();

  private ApplicantsTable(Body body, Directory applicants, Directory projects) {
    this.body = body;
    this.applicants = applicants;
    this.projects = projects;
  }

  static Header header(Sheet sheet, Directory projects) {
    return Header.find(sheet, FIELDS, heading -> Shape.knows(heading, projects));
  }

  static List<ApplicantSpec> read(Body body, Directory applicants, Directory projects) {
    return new ApplicantsTable(body, applicants, projects).read();
  }

  private List<ApplicantSpec> read() {
    int timeColumn = body.header.take(Field.TIMESTAMP);
    // In a form's export, "ID" only counts the answers.
    int idColumn =
        timeColumn >= 0
            ? body.optional(Field.APPLICANT, Field.EMAIL, Field.NAME, Field.ID)
            : body.optional(Field.APPLICANT, Field.ID, Field.EMAIL, Field.NAME);
    boolean idIsName =
        idColumn >= 0
            && Field.NAME.headings().contains(Headings.normal(body.header.heading(idColumn)));
    int nameColumn = body.optional(Field.NAME);
    int emailColumn = body.optional(Field.EMAIL);
    Shape shape = Shape.detect(body, projects);
    if (idColumn < 0 && shape instanceof GridShape && body.header.heading(0).isEmpty()) {
      idColumn = 0;
    }
    if (idColumn < 0) {
      body.lacks("a column \"applicant\"");
    }
    if (shape == null) {
      body.lacks("columns of choices (\"choice_1\", \"choice_2\" and so on, which may be empty)");
    }
    Columns columns =
        new Columns(
            idColumn,
            nameColumn,
            emailColumn,
            body.optional(Field.SCORE),
            timeColumn < 0 ? body.header.take(Field.ID) : -1);
    body.closeHeader();
    // Two people can share a name, so only an id or an address shows a form sent twice.
    boolean isForm = timeColumn >= 0 && !idIsName && requireNonNull(shape).isOneRowEach();
    List<RankedList> choices =
        readRows(
            requireNonNull(shape),
            columns,
            isForm ? Resubmissions.replacedRows(body, idColumn, nameColumn, timeColumn) : Set.of());
    tieNoisyScores();
    // It also shows up a note or a section's label that was taken for a person.
    IntStream.range(0, people.size())
        .filter(applicant -> choices.get(applicant).size() == 0)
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
                    people.get(applicant), scores.get(applicant), choices.get(applicant)))
        .toList();
  }

  private List<RankedList> readRows(Shape shape, Columns columns, Set<Integer> replaced) {
    Wishes wishes = new Wishes();
    Numbers scoreNumbers = new Numbers(body, Numbers.Kind.SCORE, columns.score());
    body.read(
        columns.id(),
        row -> {
          if (replaced.isEmpty() || !replaced.contains(row.number())) {
            int known = shape.isOneRowEach() ? -1 : applicants.findId(row.id(columns.id()));
            if (known >= 0) {
              addScore(known, row, columns.score(), scoreNumbers);
            }
            shape.read(row, known >= 0 ? known : define(row, columns, scoreNumbers), wishes);
          }
        });
    shape.finish(wishes, applicants.size());
    return wishes.lists(body, applicants, projects);
  }

  private int define(Row row, Columns columns, Numbers scoreNumbers) {
    int applicant = applicants.define(body, row, columns.id());
    if (applicant >= 0) {
      Person person =
          new Person(applicants.id(applicant), row.text(columns.name()), row.text(columns.email()));
      people.add(person);
      scores.add(null);
      addScore(applicant, row, columns.score(), scoreNumbers);
      applicants.alias(person.name(), applicant);
      applicants.alias(row.id(columns.otherId()), applicant);
      applicants.alias(person.email(), applicant);
    }
    return applicant;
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

  private record Columns(int id, int name, int email, int score, int otherId) {}
}
