package dev.cutoff.core.spec.internal;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Texts;
import dev.cutoff.core.spec.Words;
import java.util.List;
import java.util.Optional;

/**
 * The columns of each table, in the order of the plain form. A new one goes last.
 *
 * @param plain those that their type says all about
 */
public record Columns<T>(Table table, List<Column<T>> all, List<Column<T>> plain) {
  public static final Columns<ApplicantSpec> APPLICANTS =
      of(
          Table.APPLICANTS,
          List.of(
              id("applicant"),
              new Column<ApplicantSpec>(
                      "name",
                      Column.Type.TEXT,
                      one -> one.person().name(),
                      (one, name) ->
                          one.withPerson(new Person(one.id(), name, one.person().email())))
                  .inApi("display_name"),
              new Column<ApplicantSpec>(
                  "email",
                  Column.Type.TEXT,
                  one -> one.person().email(),
                  (one, email) -> one.withPerson(new Person(one.id(), one.person().name(), email))),
              new Column<>(
                      "programme",
                      Column.Type.TEXT,
                      ApplicantSpec::programme,
                      ApplicantSpec::withProgramme)
                  .inForm("Programme", "Optional, for projects that are open only to some."),
              Column.decimal(
                      "score", Column.Type.SCORE, ApplicantSpec::score, ApplicantSpec::withScore)
                  .inForm(
                      "Score",
                      "Optional. High is good. It orders those whom a project has not ranked."),
              required("choice"),
              new Column<>(
                      "statement",
                      Column.Type.PROSE,
                      ApplicantSpec::statement,
                      ApplicantSpec::withStatement)
                  .prose()));

  public static final Columns<ProjectSpec> PROJECTS =
      of(
          Table.PROJECTS,
          List.of(
              id("project"),
              new Column<>("title", Column.Type.TEXT, ProjectSpec::title, ProjectSpec::withTitle),
              new Column<ProjectSpec>(
                      "capacity",
                      Column.Type.WHOLE,
                      one -> Integer.toString(one.capacity()),
                      (one, places) -> one.withCapacity(Integer.parseInt(places)))
                  .required()
                  .inForm("Places", ""),
              Column.decimal("cost", Column.Type.AMOUNT, ProjectSpec::cost, ProjectSpec::withCost)
                  .orElse("1"),
              Column.own("supervisors"),
              new Column<ProjectSpec>(
                      "minimum",
                      Column.Type.WHOLE,
                      one -> one.minimum() == 0 ? "" : Integer.toString(one.minimum()),
                      (one, least) ->
                          one.withRules(
                              least.isEmpty() ? 0 : Integer.parseInt(least), one.openTo()))
                  .orElse("0")
                  .checked(Columns::minimumAboveCapacity)
                  .inForm("Minimum", "Optional: with fewer students it does not run."),
              Column.own("open_to"),
              new Column<>(
                      "description",
                      Column.Type.PROSE,
                      ProjectSpec::description,
                      (one, text) -> one.withDescription(text, one.url()))
                  .prose()
                  .upTo(Texts.LONGEST_DESCRIPTION)
                  .inForm(
                      "Description",
                      "Optional. Markdown works: **bold**, - lists, [links](https://…)."),
              new Column<>(
                      "url",
                      Column.Type.LINK,
                      ProjectSpec::url,
                      (one, link) -> one.withDescription(one.description(), link))
                  .prose()
                  .inForm("Link", "Optional: a page with more about it.")));

  public static final Columns<SupervisorSpec> SUPERVISORS =
      of(
          Table.SUPERVISORS,
          List.of(
              id("supervisor"),
              required("budget"),
              Column.own("unit"),
              new Column<>(
                      "name",
                      Column.Type.LINE,
                      SupervisorSpec::name,
                      (one, name) -> one.withContact(name, one.email()))
                  .inApi("display_name")
                  .prose(),
              new Column<>(
                      "email",
                      Column.Type.LINE,
                      SupervisorSpec::email,
                      (one, email) -> one.withContact(one.name(), email))
                  .prose()));

  public static final Columns<LimitSpec> LIMITS =
      of(
          Table.LIMITS,
          List.of(
              id("limit"),
              Column.decimal(
                      "maximum", Column.Type.AMOUNT, LimitSpec::maximum, LimitSpec::withMaximum)
                  .required()
                  .inForm("At most", ""),
              required("projects")));

  public static final Columns<RankingSpec> RANKINGS =
      of(Table.RANKINGS, List.of(required("project"), required("applicant"), required("rank")));

  public static final Columns<PlacementSpec> PLACEMENTS =
      of(
          Table.PLACEMENTS,
          List.of(
              required("applicant"),
              required("project"),
              required("kind"),
              Column.own("declined")));

  public static final List<Columns<?>> TABLES =
      List.of(APPLICANTS, PROJECTS, RANKINGS, SUPERVISORS, LIMITS, PLACEMENTS);

  /** What a supervisor may still reword once choices have opened. */
  public static final List<Column<ProjectSpec>> PROJECT_WORDS =
      PROJECTS.plain.stream()
          .filter(column -> column.isProse() || column.heading().equals("title"))
          .toList();

  public static Columns<?> of(Table table) {
    return TABLES.stream().filter(columns -> columns.table == table).findFirst().orElseThrow();
  }

  private static <T> Columns<T> of(Table table, List<Column<T>> all) {
    return new Columns<>(
        table, all, all.stream().filter(column -> column.type() != Column.Type.OWN).toList());
  }

  private static <T> Column<T> id(String heading) {
    return Columns.<T>required(heading).inApi("id");
  }

  private static <T> Column<T> required(String heading) {
    return Column.<T>own(heading).required();
  }

  private static Optional<String> minimumAboveCapacity(ProjectSpec project) {
    return project.capacity() <= 0 || project.minimum() <= project.capacity()
        ? Optional.empty()
        : Optional.of(
            "The minimum "
                + project.minimum()
                + " of "
                + Words.quote(project.id())
                + " is above its capacity of "
                + project.capacity()
                + ". Lower the one or raise the other; a capacity of 0 closes the project.");
  }

  /** The plain columns but for these headings. */
  public List<Column<T>> plainBut(String... headings) {
    return plain.stream().filter(column -> !List.of(headings).contains(column.heading())).toList();
  }

  public T withoutProse(T entry) {
    T bare = entry;
    for (Column<T> column : plain) {
      bare = column.isProse() && !column.of(bare).isEmpty() ? column.set(bare, "") : bare;
    }
    return bare;
  }
}
