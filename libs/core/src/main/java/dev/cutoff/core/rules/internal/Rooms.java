package dev.cutoff.core.rules.internal;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Partition;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Selection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which rooms can serve which projects. A <em>wing</em> is a set of projects that shared rooms tie
 * together.
 */
public final class Rooms {
  /** As the project of a room: it serves none. */
  public static final int FREE = -1;

  private final List<RoomSpec> rooms;
  private final int[] most;
  private final IntLists ofProject;
  private final IntLists wings;
  private final int[] wingOf;

  Rooms(List<RoomSpec> rooms, List<ProjectSpec> projects) {
    this.rooms = rooms;
    List<ProjectSpec> housed = rooms.isEmpty() ? List.of() : projects;
    most = housed.stream().mapToInt(ProjectSpec::maxRooms).toArray();
    Selection<ProjectSpec> selection = new Selection<>(Attributes.OF_PROJECTS, housed);
    List<IntList> served = Stream.generate(IntList::new).limit(most.length).toList();
    Partition partition = new Partition(most.length);
    for (int room :
        IntStream.range(0, rooms.size())
            .boxed()
            .sorted(Comparator.comparingInt(this::seats))
            .toList()) {
      int[] own = selection.of(rooms.get(room).projects()).stream().toArray();
      for (int project : own) {
        served.get(project).add(room);
        partition.join(own[0], project);
      }
    }
    IntLists.Builder lists = new IntLists.Builder();
    for (IntList own : served) {
      Arrays.stream(own.toArray()).forEach(lists::add);
      lists.endList();
    }
    ofProject = lists.build();
    wings = partition.sets();
    wingOf = new int[most.length];
    int[] owners = wings.owners();
    IntStream.range(0, owners.length).forEach(slot -> wingOf[wings.at(slot)] = owners[slot]);
  }

  public int count() {
    return rooms.size();
  }

  public String id(int room) {
    return rooms.get(room).id();
  }

  public int seats(int room) {
    return rooms.get(room).seats();
  }

  /** Whether the project, which may be none, runs only with a room. */
  public boolean areNeededBy(int project) {
    return project >= 0 && project < most.length && ofProject.size(project) > 0;
  }

  /** The rooms that can serve a project which needs one, the smallest first. */
  public int[] of(int project) {
    return ofProject.toArray(project);
  }

  /** How many the project may add up. */
  public int most(int project) {
    return Math.min(most[project], ofProject.size(project));
  }

  /** The most people that the project's rooms could seat. */
  public long mostSeats(int project) {
    return IntStream.range(ofProject.end(project) - most(project), ofProject.end(project))
        .mapToLong(slot -> seats(ofProject.at(slot)))
        .sum();
  }

  public int wingOf(int project) {
    return wingOf[project];
  }

  public int[] wing(int project) {
    return wings.toArray(wingOf[project]);
  }

  /** Whether any project may add rooms up, for which sharing them out is NP-hard. */
  public boolean canBeAddedUp() {
    return IntStream.range(0, most.length).anyMatch(project -> most(project) > 1);
  }
}
