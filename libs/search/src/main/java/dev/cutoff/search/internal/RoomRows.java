package dev.cutoff.search.internal;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.core.rules.internal.Rooms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rows of the rooms. A project where nothing changes keeps its rooms. */
final class RoomRows {
  private RoomRows() {}

  static void addTo(PartyModel seats) {
    Rooms rooms = seats.bids.rules.rooms();
    int[] housed = Arrays.stream(seats.projects).filter(rooms::areNeededBy).toArray();
    BitSet kept = keptRooms(seats, housed);
    Map<Integer, List<Literal>> users = new TreeMap<>();
    for (int project : housed) {
      LinearExprBuilder count = LinearExpr.newBuilder();
      LinearExprBuilder places = LinearExpr.newBuilder();
      int fewest = rooms.most(project) > 1 ? 1 : seats.bids.constraints.minimum(project);
      for (int room :
          Arrays.stream(rooms.of(project))
              .filter(own -> !kept.get(own) && rooms.seats(own) >= fewest)
              .toArray()) {
        BoolVar serves = seats.model.newBoolVar("");
        users.computeIfAbsent(room, first -> new ArrayList<>()).add(serves);
        count.add(serves);
        places.addTerm(serves, Math.min(rooms.seats(room), seats.bids.mostPlaces(project)));
      }
      seats.model.addGreaterOrEqual(places, seats.heads(project));
      seats.model.addGreaterOrEqual(count, seats.runs(project));
      seats.model.addLessOrEqual(count, LinearExpr.term(seats.runs(project), rooms.most(project)));
    }
    users.values().forEach(seats.model::addAtMostOne);
  }

  private static BitSet keptRooms(PartyModel seats, int[] housed) {
    Rooms rooms = seats.bids.rules.rooms();
    BitSet kept = new BitSet();
    BitSet wings = new BitSet();
    for (int project : housed) {
      int[] wing = wings.get(rooms.wingOf(project)) ? new int[0] : rooms.wing(project);
      wings.set(rooms.wingOf(project));
      int[] others =
          Arrays.stream(wing)
              .filter(other -> !seats.touches(other) && seats.givenHeads[other] > 0)
              .toArray();
      if (others.length > 0) {
        RoomPacking packing =
            RoomPacking.of(rooms, wing, own -> seats.givenHeads[own]).orElseThrow();
        Arrays.stream(others)
            .flatMap(other -> Arrays.stream(packing.roomsOf(other)))
            .forEach(kept::set);
      }
    }
    return kept;
  }
}
