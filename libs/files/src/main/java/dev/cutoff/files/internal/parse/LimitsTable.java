package dev.cutoff.files.internal.parse;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.Extras;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.ListCells;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.internal.cells.Sample;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the limits. A faulty value gets a harmless stand-in. */
public final class LimitsTable {
  private LimitsTable() {}

  public static List<LimitSpec> read(
      Body body, Directory ids, Directory projects, Current current) {
    int idColumn = body.header.column(Role.LIMIT);
    int maximumColumn = body.header.column(Role.MAXIMUM);
    int firstMembers = body.header.column(Role.PROJECTS);
    int[] memberColumns = body.header.columns(Role.PROJECTS);
    Numbers maximums = new Numbers(body, Numbers.Kind.MONEY, maximumColumn);
    PlainCells<LimitSpec> plain = new PlainCells<>(body, ids, Columns.LIMITS.plainBut("maximum"));
    List<LimitSpec> limits = new ArrayList<>(current.market().limits());
    body.read(
        idColumn,
        last -> Sample.named(last.raw(firstMembers), projects) > 0,
        row -> {
          int limit = ids.define(body, row, idColumn);
          LimitSpec present = Current.entry(current.market().limits(), limit);
          BigDecimal maximum = BigDecimal.ZERO;
          if (present != null && row.text(maximumColumn).isEmpty()) {
            body.noteKept(row.number(), maximumColumn);
            maximum = present.maximum();
          } else if (maximumColumn < 0) {
            body.fault(row, idColumn, "A new limit needs a maximum. Add a column \"maximum\".");
          } else {
            maximum = requireNonNullElse(maximums.read(row, maximumColumn), maximum);
          }
          List<Weighted> members = new ArrayList<>();
          Arrays.stream(memberColumns)
              .forEach(column -> members.addAll(ListCells.weighted(body, row, column, projects)));
          if (members.isEmpty() && present != null && !present.projects().isEmpty()) {
            body.noteKept(row.number(), firstMembers);
            members.addAll(present.projects());
          } else if (members.isEmpty()) {
            body.notice(
                "idle", row, firstMembers, "The limit names no projects, so it has no effect.");
          }
          if (limit >= 0) {
            plain.read(limit, row);
            LimitSpec bounded =
                new LimitSpec(
                    ids.id(limit),
                    maximum,
                    members,
                    present == null ? Extras.NONE : present.extras());
            Current.put(limits, limit, plain.over(bounded, limit));
          }
        });
    return limits;
  }
}
