package dev.cutoff.files.internal.parse;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Reads the rooms. */
public final class RoomsTable {
  private RoomsTable() {}

  public static List<RoomSpec> read(Body body, Directory ids, Directory projects, Current current) {
    int idColumn = body.header.column(Role.ROOM);
    int seatsColumn = body.header.column(Role.SEATS);
    int projectsColumn = body.header.column(Role.PROJECTS);
    Numbers seats = new Numbers(body, Numbers.Kind.COUNT, seatsColumn);
    List<RoomSpec> rooms = new ArrayList<>(current.market().rooms());
    body.read(
        idColumn,
        last -> !last.text(projectsColumn).isEmpty(),
        row -> {
          int room = ids.define(body, row, idColumn);
          if (room < 0) {
            return;
          }
          RoomSpec present = Current.entry(current.market().rooms(), room);
          RoomSpec read = requireNonNullElse(present, new RoomSpec(ids.id(room), 0, ""));
          if (!row.text(seatsColumn).isEmpty()) {
            read = read.withSeats(seats.readWhole(row, seatsColumn));
          } else if (present == null) {
            body.fault(row, seatsColumn, "The room has no number of seats. Give it one, like 12.");
          } else {
            body.noteKept(row.number(), seatsColumn);
          }
          if (!row.text(projectsColumn).isEmpty()) {
            read = read.withProjects(RuleCells.selector(body, row, projectsColumn, projects));
          } else if (!read.projects().isEmpty()) {
            body.noteKept(row.number(), projectsColumn);
          }
          Current.put(rooms, room, read);
        });
    return rooms;
  }
}
