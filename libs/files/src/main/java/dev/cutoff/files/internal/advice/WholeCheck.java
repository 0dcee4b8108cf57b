package dev.cutoff.files.internal.advice;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.core.spec.internal.RuleWarnings;
import dev.cutoff.core.spec.internal.Selectors;
import dev.cutoff.core.spec.internal.Teams;
import dev.cutoff.files.Problem;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.guess.Interpretation;
import dev.cutoff.files.internal.parse.Current;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks a market that has been read as a whole, and puts each fault at its row. */
record WholeCheck(
    Interpretation tables, Current current, Notes notes, Function<Table, Directory> directories) {
  void warnOfRules(MarketSpec market) {
    // A merge is checked only for the faults that it adds.
    if (current.merging() && !MarketCheck.ofEntries(market).isEmpty()) {
      return;
    }
    Set<String> old =
        RuleWarnings.of(current.market()).stream().map(Fault::message).collect(Collectors.toSet());
    for (Fault doubt : RuleWarnings.of(market)) {
      // Those of teams are many and alike, so they are counted.
      String kind =
          doubt.table() == Table.APPLICANTS
              ? doubt.field() + doubt.message().substring(doubt.message().lastIndexOf(". "))
              : doubt.message();
      if (!old.contains(doubt.message())) {
        notes.warnOfState(kind, placed(doubt));
      }
    }
  }

  List<Fault> faultsOfWhole(MarketSpec market) {
    boolean funded =
        Stream.of(Table.SUPERVISORS, Table.FUNDS)
                .filter(tables::has)
                .allMatch(table -> tables.body(table) != null)
            && (tables.has(Table.SUPERVISORS) || market.hasPayers());
    // The lists of preferences hold known ids once each, so only their owners are left to check.
    List<ApplicantSpec> people =
        market.applicants().stream()
            .map(applicant -> applicant.withChoices(RankedList.EMPTY).withScore(null))
            .toList();
    return MarketCheck.withKnownIds(
        market
            .withApplicants(people)
            .withRankings(List.of())
            .withPlacements(Teams.of(people).isEmpty() ? List.of() : market.placements()),
        funded);
  }

  /**
   * Present entries keep their numbers, so an old fault is known by its place and its first
   * sentence.
   */
  void checkMerged(MarketSpec market) {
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
    return MarketCheck.withKnownIds(market, market.hasPayers());
  }

  /**
   * Tables may come one at a time, so a programme, a supervisor or a tested column that only
   * another table can give may yet come.
   */
  private boolean awaitsOtherTable(Fault fault, MarketSpec market) {
    Optional<Selectors.Use> selector =
        Selectors.in(market).stream()
            .filter(
                use ->
                    use.table() == fault.table()
                        && use.entry() == fault.entry()
                        && use.field().equals(fault.field()))
            .findFirst();
    if (selector.isPresent()) {
      return !selector.get().tests().isEmpty() && !tables.has(selector.get().of());
    }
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
            && !(directories.apply(Table.PROJECTS).isDefined(fault.entry())
                && gives(Table.PROJECTS, Role.SUPERVISORS));
  }

  Problem placed(Fault fault) {
    String column =
        Columns.of(fault.table()).all().stream()
            .filter(known -> known.field().equals(fault.field()))
            .map(Column::heading)
            .findFirst()
            .orElse(fault.field().replace("project_selector", "projects"));
    Directory entries = directories.apply(fault.table());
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

  boolean gives(Table table, Role role) {
    Body body = tables.body(table);
    return body != null && body.header.has(role);
  }
}
