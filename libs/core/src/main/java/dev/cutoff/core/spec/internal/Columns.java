package dev.cutoff.core.spec.internal;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Texts;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The columns of each table, in the order of the plain form. A new one goes last.
 *
 * @param plain those that their type says all about
 */
public record Columns<T>(Table table, List<Column<T>> all, List<Column<T>> plain) {
  /** The decimal places of a supervisor's target. */
  public static final int TARGET_PLACES = 2;

  private static final int LARGEST_COUNT = 1_000;
  private static final int LARGEST_LOAD = 1_000_000;

  /** A list of ids may be long, but must fit a spreadsheet's cell. */
  private static final int LONGEST_SELECTOR = 30_000;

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
                  .prose(),
              new Column<>("team", Column.Type.LINE, ApplicantSpec::team, ApplicantSpec::withTeam)
                  .rule()
                  .inForm("Team", "Those with the same team are placed together, or not at all."),
              Column.whole("size", 1, ApplicantSpec::size, ApplicantSpec::withSize)
                  .rule()
                  .checked(one -> within("size", one.size(), 1, LARGEST_COUNT))
                  .inForm("Size", "If this one entry stands for a whole team: how many people."),
              Column.<ApplicantSpec>own("apart_from").rule(),
              Column.amount("extra_cost", ApplicantSpec::extraCost, ApplicantSpec::withExtraCost)
                  .rule()
                  .inForm(
                      "Extra cost",
                      "Added to the cost of their place, such as travel or a visa.")));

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
              Column.whole(
                      "minimum",
                      0,
                      ProjectSpec::minimum,
                      (one, least) -> one.withRules(least, one.openTo()))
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
                  .inForm("Link", "Optional: a page with more about it."),
              new Column<>(
                      "requires",
                      Column.Type.SELECTOR,
                      ProjectSpec::requires,
                      ProjectSpec::withRequires)
                  .rule()
                  .upTo(LONGEST_SELECTOR)
                  .inForm("Requires", "It takes no other applicants."),
              Column.whole("max_rooms", 1, ProjectSpec::maxRooms, ProjectSpec::withMaxRooms)
                  .rule()
                  .checked(one -> within("max_rooms", one.maxRooms(), 1, LARGEST_COUNT))
                  .inForm(
                      "Most rooms", "How many rooms it may add up to seat its people. Usually 1."),
              Column.amount("fixed_cost", ProjectSpec::fixedCost, ProjectSpec::withFixedCost)
                  .rule()
                  .inForm("Fixed cost", "Due once if it runs, however many students it has.")));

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
                  .prose(),
              new Column<SupervisorSpec>(
                      "max_projects",
                      Column.Type.WHOLE,
                      one -> Objects.toString(one.maxProjects(), ""),
                      (one, most) ->
                          one.withMaxProjects(most.isEmpty() ? null : Integer.valueOf(most)))
                  .rule()
                  .inForm("Most projects", "At most so many of their projects run."),
              Column.whole("at_least", 0, SupervisorSpec::atLeast, SupervisorSpec::withAtLeast)
                  .rule()
                  .checked(one -> within("at_least", Math.max(0, one.atLeast()), 0, LARGEST_LOAD))
                  .inForm(
                      "At least",
                      "The fewest students that they should get. A run says if that cannot be"
                          + " met."),
              Column.decimal(
                      "target",
                      Column.Type.AMOUNT,
                      SupervisorSpec::target,
                      SupervisorSpec::withTarget)
                  .rule()
                  .checked(Columns::badTarget)
                  .inForm(
                      "Target",
                      "The students that they should have. A run keeps everyone near theirs."),
              new Column<>(
                      "account",
                      Column.Type.LINE,
                      SupervisorSpec::account,
                      SupervisorSpec::withAccount)
                  .rule()
                  .inForm("Account", "A ledger code for the journal.")));

  public static final Columns<LimitSpec> LIMITS =
      of(
          Table.LIMITS,
          List.of(
              id("limit"),
              Column.<LimitSpec>decimal(
                      "maximum",
                      Column.Type.AMOUNT,
                      one -> one.hasMaximum() ? one.maximum() : null,
                      (one, most) -> most == null ? one.withoutMaximum() : one.withMaximum(most))
                  .checked(Columns::withoutBounds)
                  .inForm("At most", ""),
              Column.own("projects"),
              new Column<>(
                      "applicants",
                      Column.Type.SELECTOR,
                      LimitSpec::applicants,
                      LimitSpec::withApplicants)
                  .rule()
                  .upTo(LONGEST_SELECTOR)
                  .inForm("Whom it counts", "Everyone, unless you narrow it."),
              Column.amount("minimum", LimitSpec::minimum, LimitSpec::withMinimum)
                  .rule()
                  .checked(Columns::minimumAboveMaximum)
                  .inForm(
                      "At least",
                      "For each project, it is never broken: the project does not run. Otherwise a"
                          + " run says by how much it is missed."),
              Column.word("per", LimitSpec.Per.ALL, LimitSpec::per, LimitSpec::withPer)
                  .rule()
                  .inForm("It holds for", ""),
              Column.word(
                      "counts", LimitSpec.Counts.STUDENTS, LimitSpec::counts, LimitSpec::withCounts)
                  .rule()
                  .inForm("It counts", "")));

  public static final Columns<RoomSpec> ROOMS =
      of(
          Table.ROOMS,
          List.of(
              id("room"),
              new Column<RoomSpec>(
                      "seats",
                      Column.Type.WHOLE,
                      one -> Integer.toString(one.seats()),
                      (one, seats) -> one.withSeats(Integer.parseInt(seats)))
                  .required(),
              new Column<>(
                      "projects", Column.Type.SELECTOR, RoomSpec::projects, RoomSpec::withProjects)
                  .upTo(LONGEST_SELECTOR)
                  .inForm(
                      "Projects",
                      "It serves one of them. A project that any room names needs a room.")));

  public static final Columns<FundSpec> FUNDS =
      of(
          Table.FUNDS,
          List.of(
              id("fund"),
              new Column<FundSpec>(
                      "budget",
                      Column.Type.AMOUNT,
                      one -> one.budget().toPlainString(),
                      (one, amount) -> one.withBudget(new BigDecimal(amount)))
                  .required(),
              Column.own("owner"),
              new Column<>(
                      "projects", Column.Type.SELECTOR, FundSpec::projects, FundSpec::withProjects)
                  .upTo(LONGEST_SELECTOR)
                  .inForm("Where it may pay", "At any project, unless you narrow it."),
              new Column<>(
                      "applicants",
                      Column.Type.SELECTOR,
                      FundSpec::applicants,
                      FundSpec::withApplicants)
                  .upTo(LONGEST_SELECTOR)
                  .inForm("For whom it may pay", "For anyone, unless you narrow it."),
              new Column<FundSpec>(
                      "share",
                      Column.Type.LINE,
                      FundSpec::share,
                      (one, text) ->
                          one.withShare(FundShare.of(text).map(FundShare::toString).orElse(text)))
                  .checked(one -> FundShare.fault(one.share()))
                  .inForm(
                      "Share",
                      "Optional. 50% pays exactly half of each place's cost, so no such place is"
                          + " given once it has run out. Up to 50% pays at most half."),
              new Column<>("account", Column.Type.LINE, FundSpec::account, FundSpec::withAccount)
                  .inForm("Account", "Optional: a ledger code for the journal.")));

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
      List.of(APPLICANTS, PROJECTS, RANKINGS, SUPERVISORS, LIMITS, PLACEMENTS, ROOMS, FUNDS);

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

  private static Optional<String> within(String heading, int value, int least, int most) {
    return value >= least && value <= most
        ? Optional.empty()
        : Optional.of(
            "The "
                + heading
                + " "
                + value
                + " is out of range. Use "
                + least
                + " to "
                + most
                + ", or leave it empty.");
  }

  private static Optional<String> badTarget(SupervisorSpec supervisor) {
    return Optional.ofNullable(supervisor.target())
        .filter(
            target ->
                Decimals.places(target) > TARGET_PLACES
                    || target.compareTo(BigDecimal.valueOf(LARGEST_LOAD)) > 0)
        .map(
            target ->
                Words.quote(target.toPlainString())
                    + " is not a number of students. Write it like 4 or 4.25.");
  }

  private static Optional<String> withoutBounds(LimitSpec limit) {
    return limit.hasMaximum() || limit.minimum().signum() != 0
        ? Optional.empty()
        : Optional.of(
            "The limit "
                + Words.quote(limit.id())
                + " has neither a maximum nor a minimum. Give it one, like 12.");
  }

  private static Optional<String> minimumAboveMaximum(LimitSpec limit) {
    return !limit.hasMaximum()
            || limit.minimum().signum() <= 0
            || limit.minimum().compareTo(limit.maximum()) <= 0
        ? Optional.empty()
        : Optional.of(
            "The minimum "
                + Decimals.plain(limit.minimum())
                + " of "
                + Words.quote(limit.id())
                + " is above its maximum of "
                + Decimals.plain(limit.maximum())
                + ". Lower the one or raise the other.");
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
