package dev.cutoff.core.descent.internal;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.core.rules.internal.Rooms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Keeps a room for each project that needs one, as head counts change. */
final class Housing {
  private final Rooms rooms;
  private final int[] heads;
  private final int[] projectOf;

  /** For each room in the last search: the project that would move into it. */
  private final int[] wantedBy;

  private final int[] roomOf;
  private final IntList searched = new IntList();
  private final boolean addsUp;

  /** Only where rooms are added up. */
  private final Map<Integer, RoomPacking> wings = new HashMap<>();

  Housing(Rooms rooms, int projects) {
    this.rooms = rooms;
    addsUp = rooms.canBeAddedUp();
    heads = new int[projects];
    roomOf = new int[projects];
    projectOf = new int[rooms.count()];
    wantedBy = new int[rooms.count()];
    Stream.of(roomOf, projectOf, wantedBy).forEach(array -> Arrays.fill(array, Rooms.FREE));
  }

  /** Starts from head counts that can be housed. */
  void fill(int[] counts) {
    for (int project = 0; project < counts.length; project++) {
      if (addsUp && rooms.areNeededBy(project)) {
        int[] wing = rooms.wing(project);
        wings.computeIfAbsent(
            rooms.wingOf(project),
            first -> RoomPacking.of(rooms, wing, own -> counts[own]).orElseThrow());
        heads[project] = counts[project];
      } else if (!change(project, counts[project])) {
        throw new IllegalArgumentException("The rooms cannot seat these head counts");
      }
    }
  }

  /**
   * Adds people to a project, which may be none, or takes some away. If they cannot be housed,
   * nothing changes.
   */
  boolean change(int project, int more) {
    if (!rooms.areNeededBy(project)) {
      return true;
    }
    heads[project] += more;
    boolean housed =
        addsUp
            ? requireNonNull(wings.get(rooms.wingOf(project))).resize(project, heads[project])
            : house(project);
    heads[project] -= housed ? 0 : more;
    return housed;
  }

  /** After a refusal for this project: it stands until someone leaves one of these. */
  int[] crowding(int project) {
    return addsUp ? rooms.wing(project) : searched.toArray();
  }

  private boolean house(int project) {
    int own = roomOf[project];
    if (heads[project] > 0 && own != Rooms.FREE && rooms.seats(own) >= heads[project]) {
      return true;
    }
    assign(own, Rooms.FREE);
    roomOf[project] = Rooms.FREE;
    if (heads[project] == 0 || findRoom(project)) {
      return true;
    }
    assign(own, project);
    return false;
  }

  /** Breadth first, through the projects that could move to another room. */
  private boolean findRoom(int homeless) {
    searched.clear();
    searched.add(homeless);
    IntList reached = new IntList();
    int free = Rooms.FREE;
    for (int next = 0; free == Rooms.FREE && next < searched.size(); next++) {
      int project = searched.get(next);
      for (int room : rooms.of(project)) {
        if (free == Rooms.FREE
            && wantedBy[room] == Rooms.FREE
            && rooms.seats(room) >= heads[project]) {
          wantedBy[room] = project;
          reached.add(room);
          if (projectOf[room] == Rooms.FREE) {
            free = room;
          } else {
            searched.add(projectOf[room]);
          }
        }
      }
    }
    for (int room = free; room != Rooms.FREE; ) {
      int vacated = roomOf[wantedBy[room]];
      assign(room, wantedBy[room]);
      room = vacated;
    }
    Arrays.stream(reached.toArray()).forEach(room -> wantedBy[room] = Rooms.FREE);
    return free != Rooms.FREE;
  }

  private void assign(int room, int project) {
    if (room != Rooms.FREE) {
      projectOf[room] = project;
      if (project != Rooms.FREE) {
        roomOf[project] = room;
      }
    }
  }
}
