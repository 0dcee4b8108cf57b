package dev.cutoff.files.internal.parse;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.ListCells;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads the limits. A faulty value gets a harmless stand-in. */
public final class LimitsTable {
  private final Body body;
  private final Directory projects;
  private final int firstMembers;

  private LimitsTable(Body body, Directory projects) {
    this.body = body;
    this.projects = projects;
    firstMembers = body.header.column(Role.PROJECTS);
  }

  /**
   * In a table of only ids, maximums and projects, a limit without projects has always counted
   * none.
   */
  public static boolean countsAllByDefault(Header header) {
    return Stream.of(Role.APPLICANTS, Role.MINIMUM, Role.PER, Role.COUNTS).anyMatch(header::has);
  }

  /** Whether any limit goes by who supervises a project. */
  public static boolean speakOfSupervisors(Body body) {
    Sample sample = new Sample(body);
    return sample.cells(body.header.column(Role.PER)).anyMatch(Cue.SUPERVISOR::in)
        || sample
            .cells(body.header.column(Role.PROJECTS))
            .anyMatch(
                cell ->
                    Selector.hasTests(cell)
                        && Vocabulary.words(cell).contains(Role.SUPERVISORS.word()));
  }

  public static List<LimitSpec> read(
      Body body, Directory ids, Directory projects, Current current) {
    LimitsTable table = new LimitsTable(body, projects);
    int idColumn = body.header.column(Role.LIMIT);
    PlainCells<LimitSpec> plain = new PlainCells<>(body, ids, Columns.LIMITS.plain());
    List<LimitSpec> limits = new ArrayList<>(current.market().limits());
    body.read(
        idColumn,
        last ->
            Sample.named(last.raw(table.firstMembers), projects) > 0
                || Selector.hasTests(last.text(table.firstMembers))
                || (countsAllByDefault(body.header) && last.text(table.firstMembers).isEmpty()),
        row -> {
          int limit = ids.define(body, row, idColumn);
          LimitSpec present = Current.entry(current.market().limits(), limit);
          LimitSpec scoped =
              table.scoped(
                  requireNonNullElse(
                      present,
                      new LimitSpec(limit < 0 ? "" : ids.id(limit), BigDecimal.ZERO, List.of())
                          .withoutMaximum()),
                  row);
          plain.read(limit, row);
          if (limit >= 0) {
            Current.put(limits, limit, plain.over(scoped, limit));
          }
        });
    return limits;
  }

  private LimitSpec scoped(LimitSpec base, Row row) {
    String cell = row.text(firstMembers);
    if (RuleCells.isSelector(row, firstMembers, projects)) {
      return base.withProjects(List.of(), Selector.hasTests(cell) ? cell : LimitSpec.ALL);
    }
    List<Weighted> members = new ArrayList<>();
    Arrays.stream(body.header.columns(Role.PROJECTS))
        .forEach(column -> members.addAll(ListCells.weighted(body, row, column, projects)));
    if (!members.isEmpty()) {
      return base.withProjects(members, "");
    }
    if (!base.projects().isEmpty() || !base.projectSelector().isEmpty()) {
      body.noteKept(row.number(), firstMembers);
    } else if (cell.isEmpty() && countsAllByDefault(body.header)) {
      return base.withProjects(List.of(), LimitSpec.ALL);
    } else if (cell.isEmpty()) {
      body.warnOfState(
          "idle",
          row.number(),
          firstMembers,
          "The limit names no projects, so it has no effect. Write \"all\" to count every"
              + " project.");
    }
    return base;
  }
}
