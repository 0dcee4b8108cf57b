package dev.cutoff.files.read;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.sheet.Sheet;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The one reader of markets, for every command and for uploads. */
public final class MarketReader {
  private final ReadOptions options;
  private final Notes notes = new Notes();
  private final Sources sources;
  private final Map<Table, Directory> directories = new EnumMap<>(Table.class);
  private final Map<Table, Body> bodies = new EnumMap<>(Table.class);

  private MarketReader(List<InputFile> files, ReadOptions options) {
    this.options = options;
    sources = new Sources(files, options, notes);
  }

  /** Reads a folder or a workbook, or throws {@link BadInput} with every fault. */
  public static ReadMarket read(Path market, ReadOptions options) {
    return read(InputFile.allAt(market), options);
  }

  /** Reads the files of one market, or throws {@link BadInput} with every fault. */
  public static ReadMarket read(List<InputFile> files, ReadOptions options) {
    return new MarketReader(files, options).read();
  }

  private ReadMarket read() {
    Directory applicantIds = directory(Table.APPLICANTS);
    Directory projectIds = directory(Table.PROJECTS);
    Directory supervisorIds = directory(Table.SUPERVISORS);
    boolean funded = sources.has(Table.SUPERVISORS);
    List<SupervisorSpec> supervisors =
        table(
            Table.SUPERVISORS,
            plainly(ConstraintTables.SUPERVISOR_FIELDS),
            body -> ConstraintTables.supervisors(body, supervisorIds));
    List<ProjectSpec> projects =
        table(
            Table.PROJECTS,
            plainly(ConstraintTables.PROJECT_FIELDS),
            body -> ConstraintTables.projects(body, projectIds, funded ? supervisorIds : null));
    List<LimitSpec> limits =
        table(
            Table.LIMITS,
            plainly(ConstraintTables.LIMIT_FIELDS),
            body -> ConstraintTables.limits(body, directory(Table.LIMITS), projectIds));
    List<ApplicantSpec> applicants =
        table(
            Table.APPLICANTS,
            sheet -> ApplicantsTable.header(sheet, projectIds),
            body -> ApplicantsTable.read(body, applicantIds, projectIds));
    List<RankingSpec> rankings =
        table(
            Table.RANKINGS,
            sheet -> RankingsTable.header(sheet, applicantIds, projectIds),
            body -> RankingsTable.read(body, applicantIds, projectIds));

    // The lists of preferences hold known ids once each, so only their owners are left to check.
    List<ApplicantSpec> people =
        applicants.stream()
            .map(applicant -> new ApplicantSpec(applicant.person(), null, RankedList.EMPTY))
            .toList();
    MarketCheck.withKnownIds(
            new MarketSpec(people, projects, List.of(), supervisors, limits), funded)
        .forEach(this::note);
    notes.throwIfFaulty();
    return new ReadMarket(
        new MarketSpec(applicants, projects, rankings, supervisors, limits), notes.notices());
  }

  private static Function<Sheet, Header> plainly(List<Field> fields) {
    return sheet -> Header.find(sheet, fields, heading -> false);
  }

  /** A table that cannot be read at all does not stop the others from being checked. */
  private <T> List<T> table(
      Table table, Function<Sheet, Header> findHeader, Function<Body, List<T>> readBody) {
    if (!sources.has(table) && table != Table.APPLICANTS && table != Table.PROJECTS) {
      return List.of();
    }
    try {
      Body body = new Body(findHeader.apply(sources.open(table)), options, notes);
      bodies.put(table, body);
      return readBody.apply(body);
    } catch (BadInput unreadable) {
      notes.fault(unreadable);
      directory(table).markIncomplete();
      return List.of();
    }
  }

  private Directory directory(Table table) {
    return directories.computeIfAbsent(table, Directory::new);
  }

  private void note(Fault fault) {
    String column =
        switch (fault.field()) {
          case "id" -> fault.table().singular();
          case "display_name" -> "name";
          default -> fault.field();
        };
    requireNonNull(bodies.get(fault.table()))
        .fault(directory(fault.table()).row(fault.entry()), column, fault.message());
  }
}
