package dev.cutoff.files.read;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Others;
import dev.cutoff.files.internal.guess.ColumnRoles;
import dev.cutoff.files.internal.guess.HeaderSearch;
import dev.cutoff.files.sheet.CsvSheet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Has everyone hold the place that an earlier outcome gave them. */
public final class EarlierPass {
  private static final String ASSIGNMENTS = "assignments.csv";

  private final Path outcome;
  private final KnownDeclines declines;
  private final List<PlacementSpec> places = new ArrayList<>();
  private final IntList rows = new IntList();
  private final List<String> lapsed = new ArrayList<>();

  /** Reads the outcome's places and the declines that it knew, and nothing else of it. */
  public EarlierPass(Path outcome) {
    this.outcome = outcome;
    readPlaces();
    declines = new KnownDeclines(outcome);
  }

  /** The market with those places held, and with notices of the ones that no longer count. */
  public ReadMarket applyTo(ReadMarket read) {
    MarketSpec spec = read.spec();
    Directory applicants = new Directory(Table.APPLICANTS);
    spec.applicants().forEach(applicant -> applicants.add(applicant.id(), 0));
    Directory projects = new Directory(Table.PROJECTS);
    spec.projects().forEach(project -> projects.add(project.id(), 0));
    List<PlacementSpec> held = new ArrayList<>();
    List<String> left = new ArrayList<>();
    List<String> withdrawn = new ArrayList<>();
    int[] rowOf = new int[applicants.size()];
    for (int index = 0; index < places.size(); index++) {
      PlacementSpec place = places.get(index);
      int row = rows.get(index);
      int applicant = applicants.findId(place.applicant());
      int project = projects.findId(place.project());
      if (applicant < 0) {
        left.add(Words.quote(place.applicant()));
      } else if (rowOf[applicant] > 0) {
        throw new BadInput(
            outcome.resolve(ASSIGNMENTS).toString(),
            row,
            Words.quote(place.applicant())
                + " is in row "
                + rowOf[applicant]
                + " too. Remove one row.");
      } else if (project < 0) {
        withdrawn.add(Words.quote(place.applicant()) + " at " + Words.quote(place.project()));
      } else {
        rowOf[applicant] = row;
        held.add(new PlacementSpec(applicants.id(applicant), projects.id(project), place.kind()));
      }
    }
    Map<String, String> placeOf = new HashMap<>();
    if (!spec.placements().isEmpty()) {
      held.forEach(place -> placeOf.put(place.applicant(), place.project()));
    }
    MarketSpec later =
        spec.withPlacements(
                spec.placements().stream()
                    .map(own -> declines.holding(own, placeOf.get(own.applicant())))
                    .toList())
            .after(held);
    long holders = countHeld(later) - countHeld(spec);
    List<String> notices = new ArrayList<>();
    notices.add(
        "Held from the earlier outcome: "
            + Words.count(holders, "place")
            + "."
            + (holders == held.size()
                ? ""
                : " For "
                    + (held.size() - holders)
                    + " more, the round's own placements count instead."));
    if (!left.isEmpty()) {
      notices.add("Placed earlier, but no longer in the round: " + Words.list(left) + ".");
    }
    if (!withdrawn.isEmpty()) {
      notices.add(
          "Not held, as the project is no longer in the round: " + Words.list(withdrawn) + ".");
    }
    if (!lapsed.isEmpty()) {
      notices.add("Not held, as the place no longer stands: " + Words.list(lapsed) + ".");
    }
    return new ReadMarket(
        later,
        Remarks.of(read.notices()).plus(notices),
        read.warnings(),
        read.reading(),
        read.lastingWarnings());
  }

  private static long countHeld(MarketSpec market) {
    return market.placements().stream()
        .filter(placement -> placement.kind() == PlacementSpec.Kind.HELD)
        .count();
  }

  private void readPlaces() {
    Path file = outcome.resolve(ASSIGNMENTS);
    if (!Files.isRegularFile(file)) {
      throw new BadInput(
          outcome,
          "This is no outcome: it lacks assignments.csv. Give the folder that the outcome was"
              + " written to.");
    }
    Header header =
        new HeaderSearch(List.of(Field.APPLICANT, Field.PROJECT), heading -> false, cell -> false)
            .find(CsvSheet.open(InputFile.of(file), ReadOptions.DEFAULT));
    ColumnRoles columns =
        new ColumnRoles(new Body(header, ReadOptions.DEFAULT, new Notes(), Others.NONE), null);
    int applicant = columns.byHeading(Role.APPLICANT, Field.APPLICANT);
    int project = columns.byHeading(Role.PROJECT, Field.PROJECT);
    int status =
        header
            .free()
            .filter(column -> header.normal(column).equals("status"))
            .findFirst()
            .orElse(-1);
    Set<String> lapses = Arrays.stream(Lapse.values()).map(Lapse::words).collect(toSet());
    columns.require(Role.APPLICANT);
    columns.require(Role.PROJECT);
    columns.close();
    columns.body.scan(
        row -> {
          if (lapses.contains(row.text(status))) {
            lapsed.add(Words.quote(row.id(applicant)) + " (" + row.text(status) + ")");
          } else if (!row.id(project).isEmpty()) {
            rows.add(row.number());
            places.add(
                new PlacementSpec(row.id(applicant), row.id(project), PlacementSpec.Kind.HELD));
          }
          return true;
        });
  }
}
