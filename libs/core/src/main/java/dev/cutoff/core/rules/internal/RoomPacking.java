package dev.cutoff.core.rules.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Shares out the rooms of one wing exactly. Only the projects that may add rooms up are tried in
 * turn, and a bipartite matching says at each step whether the rest could still be housed.
 */
public final class RoomPacking {
  private static final long MOST_STEPS = 300_000_000;

  /** Thrown in place of a search without end. */
  public static final class TooIntricate extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooIntricate() {
      super(
          "There are too many ways to add rooms up to try them all. Let fewer projects use several"
              + " rooms, or name fewer projects for each room.");
    }
  }

  /** One room that a project needs, with at least so many seats. */
  private record Need(int project, int seats) {}

  private final Rooms rooms;
  private final boolean addsUp;

  /** Of the projects that run. */
  private final Map<Integer, Integer> heads = new TreeMap<>();

  private final List<Need> single = new ArrayList<>();
  private List<Integer> adding = List.of();

  /** Rooms with equal seats and projects can stand in for each other. */
  private final Map<Integer, List<Integer>> likeness = new HashMap<>();

  private final Map<Integer, Integer> taken = new HashMap<>();
  private final Map<Integer, Need> matched = new HashMap<>();
  private long steps;

  private RoomPacking(Rooms rooms, boolean addsUp) {
    this.rooms = rooms;
    this.addsUp = addsUp;
  }

  /** Nothing, if the wing's projects cannot all be housed. */
  public static Optional<RoomPacking> of(Rooms rooms, int[] wing, IntUnaryOperator heads) {
    RoomPacking packing =
        new RoomPacking(rooms, Arrays.stream(wing).anyMatch(project -> rooms.most(project) > 1));
    Arrays.stream(wing)
        .filter(project -> heads.applyAsInt(project) > 0)
        .forEach(project -> packing.heads.put(project, heads.applyAsInt(project)));
    return Optional.of(packing).filter(RoomPacking::pack);
  }

  public int[] roomsOf(int project) {
    return Arrays.stream(rooms.of(project))
        .filter(
            room ->
                taken.getOrDefault(room, Rooms.FREE) == project
                    || (matched.containsKey(room) && matched.get(room).project() == project))
        .toArray();
  }

  /**
   * Gives a project room for so many, moving others if need be; or changes nothing, and returns
   * false.
   */
  public boolean resize(int project, int people) {
    int[] own = roomsOf(project);
    int before = heads.getOrDefault(project, 0);
    setHeads(project, people);
    if (addsUp && people > 0) {
      return Arrays.stream(own).mapToLong(rooms::seats).sum() >= people || repack(project, before);
    }
    Arrays.stream(own)
        .forEach(
            room -> {
              taken.remove(room);
              matched.remove(room);
            });
    if (people == 0 || match(new Need(project, people))) {
      return true;
    }
    setHeads(project, before);
    Arrays.stream(own).forEach(room -> matched.put(room, new Need(project, before)));
    return false;
  }

  private boolean repack(int project, int before) {
    Map<Integer, Integer> wasTaken = Map.copyOf(taken);
    Map<Integer, Need> wasMatched = Map.copyOf(matched);
    if (pack()) {
      return true;
    }
    setHeads(project, before);
    taken.putAll(wasTaken);
    matched.clear();
    matched.putAll(wasMatched);
    return false;
  }

  private void setHeads(int project, int people) {
    heads.put(project, people);
    heads.remove(project, 0);
  }

  private int heads(int project) {
    return heads.getOrDefault(project, 0);
  }

  private boolean pack() {
    steps = 0;
    single.clear();
    taken.clear();
    likeness.clear();
    for (int project : heads.keySet()) {
      Arrays.stream(rooms.of(project))
          .forEach(
              room ->
                  likeness
                      .computeIfAbsent(room, first -> new ArrayList<>(List.of(rooms.seats(room))))
                      .add(project));
      if (rooms.most(project) == 1) {
        single.add(new Need(project, heads(project)));
      }
    }
    adding =
        heads.keySet().stream()
            .filter(project -> rooms.most(project) > 1)
            .sorted(Comparator.comparingInt(project -> -heads(project)))
            .toList();
    return house(0);
  }

  private boolean house(int next) {
    if (!couldHouse(next)) {
      return false;
    }
    if (next == adding.size()) {
      return true;
    }
    int project = adding.get(next);
    single.add(new Need(project, heads(project)));
    if (house(next + 1)) {
      return true;
    }
    single.remove(single.size() - 1);
    int[] small = free(project).filter(room -> rooms.seats(room) < heads(project)).toArray();
    return addUp(next, small, small.length, heads(project), rooms.most(project));
  }

  /** Takes rooms before {@code end}, from the largest down, so that none of them is spare. */
  private boolean addUp(int next, int[] small, int end, long unseated, int roomsLeft) {
    if (unseated <= 0) {
      return house(next + 1);
    }
    Set<List<Integer>> tried = new HashSet<>();
    for (int index = end - 1;
        index >= 0 && (long) rooms.seats(small[index]) * roomsLeft >= unseated;
        index--) {
      step(1);
      if (tried.add(likeness.get(small[index]))) {
        taken.put(small[index], adding.get(next));
        if (addUp(next, small, index, unseated - rooms.seats(small[index]), roomsLeft - 1)) {
          return true;
        }
        taken.remove(small[index]);
      }
    }
    return false;
  }

  /**
   * Exact for those that take one room. Each of the others needs at least its fewest rooms, and its
   * seats.
   */
  private boolean couldHouse(int next) {
    List<Need> needs = new ArrayList<>(single);
    long people = single.stream().mapToLong(Need::seats).sum();
    for (int project : adding.subList(next, adding.size())) {
      int[] free = free(project).toArray();
      long unseated = heads(project);
      people += unseated;
      for (int used = 0; unseated > 0; used++) {
        if (used == Math.min(free.length, rooms.most(project))) {
          return false;
        }
        needs.add(new Need(project, (int) ((unseated - 1) / (rooms.most(project) - used) + 1)));
        unseated -= rooms.seats(free[free.length - 1 - used]);
      }
    }
    matched.clear();
    return people
            <= likeness.keySet().stream()
                .filter(room -> !taken.containsKey(room))
                .mapToLong(rooms::seats)
                .sum()
        && needs.stream().allMatch(this::match);
  }

  /** Moves others along a shortest chain of rooms, if need be. */
  private boolean match(Need newcomer) {
    Map<Integer, Integer> vacatedFor = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>(List.of(Rooms.FREE));
    while (!queue.isEmpty()) {
      int left = queue.remove();
      Need mover = matched.getOrDefault(left, newcomer);
      for (int room : free(mover.project()).toArray()) {
        if (rooms.seats(room) < mover.seats() || vacatedFor.putIfAbsent(room, left) != null) {
          continue;
        }
        if (!matched.containsKey(room)) {
          for (int at = room; at != Rooms.FREE; at = requireNonNull(vacatedFor.get(at))) {
            matched.put(at, matched.getOrDefault(vacatedFor.get(at), newcomer));
          }
          return true;
        }
        queue.add(room);
      }
    }
    return false;
  }

  private IntStream free(int project) {
    int[] all = rooms.of(project);
    step(all.length + 10);
    return Arrays.stream(all).filter(room -> !taken.containsKey(room));
  }

  private void step(int count) {
    steps += count;
    if (steps > MOST_STEPS && !adding.isEmpty()) {
      throw new TooIntricate();
    }
  }
}
