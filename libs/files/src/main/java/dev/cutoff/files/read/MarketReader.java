package dev.cutoff.files.read;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.guess.Interpretation;
import dev.cutoff.files.internal.parse.ApplicantsTable;
import dev.cutoff.files.internal.parse.Current;
import dev.cutoff.files.internal.parse.EarlyRankings;
import dev.cutoff.files.internal.parse.LimitsTable;
import dev.cutoff.files.internal.parse.Placements;
import dev.cutoff.files.internal.parse.ProjectRules;
import dev.cutoff.files.internal.parse.ProjectsTable;
import dev.cutoff.files.internal.parse.RankingsMerge;
import dev.cutoff.files.internal.parse.RankingsTable;
import dev.cutoff.files.internal.parse.Staff;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one reader of markets, for every command and for uploads. */
public final class MarketReader {
  private final ReadOptions options;
  private final Notes notes = new Notes();
  private final Interpretation tables;
  private final Map<Table, Directory> directories = new EnumMap<>(Table.class);

  private final Current current;

  /** If present, {@link #parseAll} has left the projects' rankings to it. */
  private @Nullable EarlyRankings early;

  private MarketReader(Current current, List<InputFile> files, ReadOptions options) {
    this.current = current;
    this.options = options;
    tables = new Interpretation(current, files, options, notes);
  }

  /** Reads a folder or a workbook, or throws {@link BadInput} with every fault. */
  public static ReadMarket read(Path market, ReadOptions options) {
    return read(InputFile.allAt(market), options);
  }

  /** Reads the files of one market, or throws {@link BadInput} with every fault. */
  public static ReadMarket read(List<InputFile> files, ReadOptions options) {
    return new MarketReader(Current.NONE, files, options).read();
  }

  /**
   * Merges files that hold any of the tables into a market, and returns the whole of it. It goes by
   * field: what the files lack or leave empty stays, and new entries follow the present ones. It
   * throws {@link BadInput} with every fault that the market did not have already.
   */
  public static ReadMarket readInto(
      MarketSpec current, List<InputFile> files, ReadOptions options) {
    return readInto(current, Background.NONE, files, options);
  }

  /** The same, with what the round knows beyond its market. */
  public static ReadMarket readInto(
      MarketSpec current, Background background, List<InputFile> files, ReadOptions options) {
    return new MarketReader(merging(current, background), files, options).read();
  }

  /**
   * Says what each table and column is taken to be, even of files that {@link #read} would refuse.
   * It throws {@link BadInput} only if the tables cannot be listed.
   */
  public static Reading reading(List<InputFile> files, ReadOptions options) {
    return Readings.of(new Interpretation(Current.NONE, files, options, new Notes()));
  }

  /** The same for files that {@link #readInto} would merge into this market. */
  public static Reading reading(MarketSpec current, List<InputFile> files, ReadOptions options) {
    return reading(current, Background.NONE, files, options);
  }

  /** The same, with what the round knows beyond its market. */
  public static Reading reading(
      MarketSpec current, Background background, List<InputFile> files, ReadOptions options) {
    return Readings.of(
        new Interpretation(merging(current, background), files, options, new Notes()));
  }

  private static Current merging(MarketSpec market, Background background) {
    return new Current(market, true, background.formerNames(), background.hasMoney());
  }

  /** Reads a market that Cutoff wrote, in which every row is an entry, whatever it starts with. */
  static MarketSpec readWritten(Path market) {
    MarketReader reader =
        new MarketReader(Current.NONE, InputFile.allAt(market), ReadOptions.DEFAULT);
    Arrays.stream(Table.values())
        .flatMap(table -> Stream.ofNullable(reader.tables.body(table)))
        .forEach(Body::takeVerbatim);
    // The only student of a programme may have withdrawn before the run.
    return reader.read(fault -> !fault.field().equals("open_to")).spec();
  }

  private ReadMarket read() {
    return read(fault -> true);
  }

  private ReadMarket read(Predicate<Fault> counts) {
    MarketSpec market = parseAll();
    if (current.merging()) {
      checkMerged(market);
    } else {
      List<Fault> faults = faultsOfWhole(market);
      market = early == null ? market : withRankings(market, early);
      faults.stream().filter(counts).forEach(fault -> notes.fault(placed(fault)));
    }
    if (options.strict()) {
      notes.turnWarningsIntoFaults();
    }
    notes.throwIfFaulty();
    return new ReadMarket(
        market, notes.notices(), notes.warnings(), Readings.of(tables), notes.lastingWarnings());
  }

  private MarketSpec parseAll() {
    MarketSpec present = current.market();
    Directory applicantIds = directory(Table.APPLICANTS);
    Directory projectIds = directory(Table.PROJECTS);
    Staff staff = new Staff(directory(Table.SUPERVISORS), current);
    Body ranks = tables.body(Table.RANKINGS);
    if (ranks != null && ranks.header.has(Role.SUPERVISOR)) {
      staff.expectRankings();
    }
    if (tables.has(Table.SUPERVISORS)) {
      staff.expectTable();
      parse(Table.SUPERVISORS, present.supervisors(), staff::read);
    }
    List<ProjectSpec> offered =
        staff.addListed(
            parse(
                Table.PROJECTS,
                present.projects(),
                body -> ProjectsTable.read(body, projectIds, staff, current)),
            projectIds);
    Map<String, LimitSpec> limits = new LinkedHashMap<>();
    Stream.concat(
            parse(
                Table.LIMITS,
                present.limits(),
                body -> LimitsTable.read(body, directory(Table.LIMITS), projectIds, current))
                .stream(),
            staff.limits(offered, directory(Table.LIMITS)).stream())
        .forEach(limit -> limits.put(limit.id(), limit));
    if (!current.merging() && ranks != null && EarlyRankings.suits(ranks)) {
      early = new EarlyRankings(ranks, projectIds);
    }
    Placements placements = new Placements(applicantIds, projectIds, current);
    List<ApplicantSpec> applicants =
        parse(
            Table.APPLICANTS,
            present.applicants(),
            body -> ApplicantsTable.read(body, applicantIds, projectIds, placements, current));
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
    return new MarketSpec(
        applicants,
        projects,
        rankings,
        staff.supervisors(),
        List.copyOf(limits.values()),
        placements.all(),
        shared);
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

  private List<Fault> faultsOfWhole(MarketSpec market) {
    boolean funded =
        tables.has(Table.SUPERVISORS)
            ? tables.body(Table.SUPERVISORS) != null
            : !market.supervisors().isEmpty();
    // The lists of preferences hold known ids once each, so only their owners are left to check.
    List<ApplicantSpec> people =
        market.applicants().stream()
            .map(applicant -> applicant.withChoices(RankedList.EMPTY).withScore(null))
            .toList();
    return MarketCheck.withKnownIds(
        market.withApplicants(people).withRankings(List.of()).withPlacements(List.of()), funded);
  }

  /**
   * Present entries keep their numbers, so an old fault is known by its place and its first
   * sentence.
   */
  private void checkMerged(MarketSpec market) {
    Function<Fault, String> key = fault -> fault.path() + fault.message().split("\\. ", 2)[0];
    Set<String> old = faults(current.market()).stream().map(key).collect(Collectors.toSet());
    for (Fault fault : faults(market)) {
      if (old.contains(key.apply(fault))) {
        continue;
      }
      if (awaitsOtherTable(fault, market)) {
        notes.warnOfState("awaited " + fault.field(), placed(fault));
      } else {
        notes.fault(placed(fault));
      }
    }
  }

  private static List<Fault> faults(MarketSpec market) {
    return MarketCheck.withKnownIds(market, !market.supervisors().isEmpty());
  }

  /**
   * Tables may come one at a time, so a programme or a supervisor that only another table can give
   * may yet come.
   */
  private boolean awaitsOtherTable(Fault fault, MarketSpec market) {
    if (fault.table() != Table.PROJECTS) {
      return false;
    }
    ProjectSpec project = market.projects().get(fault.entry());
    return fault.field().equals("open_to")
        ? fault.item() >= 0
            && !project.openTo().get(fault.item()).isBlank()
            && !(gives(Table.PROJECTS, Role.OPEN_TO) && gives(Table.APPLICANTS, Role.PROGRAMME))
        : fault.field().equals("supervisors")
            && project.supervisors().isEmpty()
            && !(directory(Table.PROJECTS).isDefined(fault.entry())
                && gives(Table.PROJECTS, Role.SUPERVISORS));
  }

  private boolean gives(Table table, Role role) {
    Body body = tables.body(table);
    return body != null && body.header.has(role);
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

  private Problem placed(Fault fault) {
    String column =
        Columns.of(fault.table()).all().stream()
            .filter(known -> known.field().equals(fault.field()))
            .map(Column::heading)
            .findFirst()
            .orElse(fault.field());
    Directory entries = directory(fault.table());
    boolean listed = fault.entry() < entries.size();
    // Supervisors may come from the projects' table, and limits from the supervisors'.
    Body own = tables.body(fault.table());
    Body body = own != null ? own : tables.body(Table.PROJECTS);
    if (body == null || (listed && !entries.isDefined(fault.entry()))) {
      return new Problem(
          "The present "
              + (listed
                  ? fault.table().singular() + " " + Words.quote(entries.id(fault.entry()))
                  : fault.table().plural()),
          0,
          "",
          fault.message());
    }
    return new Problem(
        body.header.sheet.name(), listed ? entries.row(fault.entry()) : 0, column, fault.message());
  }
}
