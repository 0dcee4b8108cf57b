package dev.cutoff.files.internal.advice;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.guess.Interpretation;
import dev.cutoff.files.internal.parse.ClassList;
import dev.cutoff.files.internal.parse.Current;
import dev.cutoff.files.internal.parse.EarlyRankings;
import dev.cutoff.files.internal.parse.Eligibility;
import dev.cutoff.files.internal.parse.FundsTable;
import dev.cutoff.files.internal.parse.LimitsTable;
import dev.cutoff.files.internal.parse.Placements;
import dev.cutoff.files.internal.parse.ProjectRules;
import dev.cutoff.files.internal.parse.ProjectsTable;
import dev.cutoff.files.internal.parse.RankingsMerge;
import dev.cutoff.files.internal.parse.RankingsTable;
import dev.cutoff.files.internal.parse.RoomsTable;
import dev.cutoff.files.internal.parse.RuleCells;
import dev.cutoff.files.internal.parse.Staff;
import dev.cutoff.files.sheet.Row;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the tables in the order in which they depend on each other, and checks the whole. */
public final class Assembly {
  private final Interpretation tables;
  private final Current current;
  private final Notes notes;
  private final WholeCheck whole;
  private final Map<Table, Directory> directories = new EnumMap<>(Table.class);

  /** If present, {@link #parseAll} has left the projects' rankings to it. */
  private @Nullable EarlyRankings early;

  public Assembly(Interpretation tables, Current current, Notes notes) {
    this.tables = tables;
    this.current = current;
    this.notes = notes;
    whole = new WholeCheck(tables, current, notes, this::directory);
  }

  /** Notes those faults of the whole market that count. */
  public MarketSpec read(Predicate<Fault> counts) {
    MarketSpec market = parseAll();
    if (current.merging()) {
      whole.checkMerged(market);
    } else {
      List<Fault> faults = whole.faultsOfWhole(market);
      market = early == null ? market : withRankings(market, early);
      faults.stream().filter(counts).forEach(fault -> notes.fault(whole.placed(fault)));
    }
    if (!notes.isFaulty()) {
      tables.warnOfUnreadRules(this::directory);
      whole.warnOfRules(market);
    }
    return market;
  }

  private MarketSpec parseAll() {
    MarketSpec present = current.market();
    Directory applicantIds = directory(Table.APPLICANTS);
    Directory projectIds = directory(Table.PROJECTS);
    Staff staff = staff();
    Body ranks = tables.body(Table.RANKINGS);
    List<ProjectSpec> offered =
        staff.addListed(
            parse(
                Table.PROJECTS,
                present.projects(),
                body -> ProjectsTable.read(body, projectIds, staff, current)),
            projectIds);
    List<LimitSpec> limits = limits(staff, offered);
    if (!current.merging() && ranks != null && EarlyRankings.suits(ranks)) {
      early = new EarlyRankings(ranks, projectIds);
    }
    Placements placements = new Placements(applicantIds, projectIds, current);
    List<ApplicantSpec> applicants =
        parse(
            Table.APPLICANTS,
            present.applicants(),
            body ->
                ClassList.read(
                    tables.classList(), body, applicantIds, projectIds, placements, current));
    List<ProjectSpec> projects =
        offered.isEmpty() || (tables.body(Table.APPLICANTS) == null && !isLeftOut(Table.APPLICANTS))
            ? offered
            : parse(
                Table.PROJECTS,
                offered,
                body -> ProjectRules.read(body, offered, projectIds, applicants, placements));
    parse(Table.PLACEMENTS, List.of(), placements::read);
    List<RankingSpec> rankings =
        (staff.givesRankings() || early != null)
            ? present.rankings()
            : parse(
                Table.RANKINGS,
                present.rankings(),
                body -> {
                  List<RankingSpec> given = RankingsTable.read(body, applicantIds, projectIds);
                  if (body.header.holdsTicks()) {
                    given = Eligibility.withOrder(given, applicants, present);
                  }
                  return current.merging() ? RankingsMerge.ofProjects(body, present, given) : given;
                });
    List<SupervisorRanking> shared =
        !staff.givesRankings()
            ? present.supervisorRankings()
            : parse(
                Table.RANKINGS,
                present.supervisorRankings(),
                body ->
                    RankingsMerge.ofSupervisors(
                        body, current, RankingsTable.read(body, applicantIds, staff.ids)));
    return withRules(
        withMoney(
            new MarketSpec(
                applicants,
                projects,
                rankings,
                staff.supervisors(),
                limits,
                placements.all(),
                shared),
            staff));
  }

  private Staff staff() {
    Staff staff = new Staff(directory(Table.SUPERVISORS), current);
    Body ranks = tables.body(Table.RANKINGS);
    if (ranks != null && ranks.header.has(Role.SUPERVISOR)) {
      staff.expectRankings();
    }
    Body bounds = tables.body(Table.LIMITS);
    if (bounds != null
        && !tables.has(Table.SUPERVISORS)
        && LimitsTable.speakOfSupervisors(bounds)) {
      staff.expectLimits();
    }
    if (tables.has(Table.FUNDS)) {
      staff.expectFunds();
    }
    if (tables.has(Table.SUPERVISORS)) {
      staff.expectTable();
      parse(Table.SUPERVISORS, current.market().supervisors(), staff::read);
    }
    return staff;
  }

  private MarketSpec withMoney(MarketSpec plain, Staff staff) {
    MarketSpec market =
        plain.withFunds(
            parse(
                Table.FUNDS,
                current.market().funds(),
                body -> FundsTable.read(body, this::directory, current)));
    Body funds = tables.body(Table.FUNDS);
    if (funds != null
        && !current.merging()
        && !plain.supervisors().isEmpty()
        && !whole.gives(Table.SUPERVISORS, Role.BUDGET)) {
      funds.notice("The supervisors have no budgets, so only the funds pay.");
    }
    return staff.hasMoney() || current.merging()
        ? market
        : FundsTable.withoutCosts(market, tables.body(Table.PROJECTS));
  }

  private List<LimitSpec> limits(Staff staff, List<ProjectSpec> offered) {
    Map<String, LimitSpec> limits = new LinkedHashMap<>();
    Stream.concat(
            parse(
                Table.LIMITS,
                current.market().limits(),
                body ->
                    LimitsTable.read(
                        body, directory(Table.LIMITS), directory(Table.PROJECTS), current))
                .stream(),
            staff.limits(offered, directory(Table.LIMITS)).stream())
        .forEach(limit -> limits.put(limit.id(), limit));
    return List.copyOf(limits.values());
  }

  private MarketSpec withRules(MarketSpec plain) {
    Directory applicantIds = directory(Table.APPLICANTS);
    Directory projectIds = directory(Table.PROJECTS);
    MarketSpec market =
        plain.withRooms(
            parse(
                Table.ROOMS,
                current.market().rooms(),
                body -> RoomsTable.read(body, directory(Table.ROOMS), projectIds, current)));
    // Until the applicants have come, a list of their ids is taken as it stands.
    if (applicantIds.size() > 0) {
      market =
          market
              .withProjects(
                  again(
                      Table.PROJECTS,
                      plain.projects(),
                      body ->
                          RuleCells.withSelectors(
                              body,
                              Role.REQUIRES,
                              plain.projects(),
                              projectIds,
                              applicantIds,
                              ProjectSpec::withRequires)))
              .withLimits(
                  again(
                      Table.LIMITS,
                      plain.limits(),
                      body ->
                          RuleCells.withSelectors(
                              body,
                              Role.APPLICANTS,
                              plain.limits(),
                              directory(Table.LIMITS),
                              applicantIds,
                              LimitSpec::withApplicants)));
    }
    MarketSpec ruled = market;
    BiFunction<Body, ToIntFunction<Row>, UnaryOperator<List<ApplicantSpec>>> details =
        (body, entryOf) ->
            people ->
                RuleCells.withAttributes(
                    body,
                    Attributes.OF_APPLICANTS,
                    RuleCells.withApart(body, people, entryOf, applicantIds),
                    entryOf,
                    ruled);
    List<ApplicantSpec> answered =
        again(
            Table.APPLICANTS,
            ruled.applicants(),
            body -> details.apply(body, RuleCells.rowsOf(applicantIds)).apply(ruled.applicants()));
    // The office's own list counts before what people say of themselves.
    Body list = tables.classList();
    return ruled
        .withApplicants(
            list == null || notes.isFaulty()
                ? answered
                : details
                    .apply(
                        list, row -> applicantIds.find(row.id(list.header.column(Role.APPLICANT))))
                    .apply(answered))
        .withProjects(
            again(
                Table.PROJECTS,
                ruled.projects(),
                body ->
                    RuleCells.withAttributes(
                        body,
                        Attributes.OF_PROJECTS,
                        ruled.projects(),
                        RuleCells.rowsOf(projectIds),
                        ruled)));
  }

  /** A second look at a table, whose faults as a whole have been noted by the first. */
  private <T> List<T> again(Table table, List<T> entries, Function<Body, List<T>> parser) {
    Body body = tables.body(table);
    return body == null || !directory(table).isComplete() ? entries : parser.apply(body);
  }

  private MarketSpec withRankings(MarketSpec market, EarlyRankings ahead) {
    Directory applicantIds = directory(Table.APPLICANTS);
    List<RankingSpec> rankings =
        parse(
            Table.RANKINGS,
            List.of(),
            body ->
                ahead
                    .confirmedBy(applicantIds)
                    .orElseGet(
                        () -> RankingsTable.read(body, applicantIds, directory(Table.PROJECTS))));
    return market.withRankings(rankings);
  }

  private boolean isLeftOut(Table table) {
    return current.merging() && !tables.has(table);
  }

  /** A table that cannot be read at all does not stop the others from being checked. */
  private <T> List<T> parse(Table table, List<T> present, Function<Body, List<T>> parser) {
    Body body = tables.body(table);
    try {
      if (body != null) {
        return parser.apply(body);
      }
    } catch (BadInput unreadable) {
      notes.fault(unreadable);
    }
    if (!isLeftOut(table)) {
      directory(table).markIncomplete();
    }
    return present;
  }

  private Directory directory(Table table) {
    return directories.computeIfAbsent(table, current::directory);
  }
}
