package dev.cutoff.files.internal.parse;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.NumberedIds;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Who ranks whom, gathered row by row in any order, and then sorted into lists. */
public final class Wishes {
  /** Scores this close, relative to their size, differ only by floating-point noise. */
  private static final double NOISE = 1e-12;

  private final IntList owners = new IntList();
  private final IntList targets = new IntList();
  private final IntList rows = new IntList();
  private double[] values = new double[16];

  /** The row of each refusal, by owner and then by target. */
  private final Map<Integer, Map<Integer, Integer>> refusals = new HashMap<>();

  /** A low value is good. Anything that a fault left as -1 or NaN is passed over. */
  void add(int owner, int target, double value, Row row) {
    if (owner >= 0 && target >= 0 && !Double.isNaN(value)) {
      if (owners.size() == values.length) {
        values = Arrays.copyOf(values, values.length * 2);
      }
      values[owners.size()] = value;
      owners.add(owner);
      targets.add(target);
      rows.add(row.number());
    }
  }

  /** Whether a cell for a rank or a score holds a refusal. */
  public static boolean isNo(String text) {
    return text.equalsIgnoreCase("no");
  }

  void refuse(int owner, int target, Row row) {
    if (owner >= 0 && target >= 0) {
      refusals
          .computeIfAbsent(owner, first -> new LinkedHashMap<>())
          .putIfAbsent(target, row.number());
    }
  }

  List<String> refusedBy(int owner, Directory targetIds) {
    Map<Integer, Integer> refused = refusals.get(owner);
    return refused == null ? List.of() : refused.keySet().stream().map(targetIds::id).toList();
  }

  static boolean tie(double first, double second) {
    return first == second
        || (Math.abs(first - second) <= NOISE * Math.max(Math.abs(first), Math.abs(second))
            && !(first == Math.rint(first) && second == Math.rint(second)));
  }

  /** The share of the lists whose values are exactly 1, 2, 3 and so on, as ranks or as scores. */
  double shareCountingFromOne(int ownerCount) {
    IntLists byOwner = IntLists.positionsByValue(owners.toArray(), ownerCount);
    return IntStream.range(0, ownerCount)
        .filter(owner -> byOwner.size(owner) > 0)
        .mapToObj(owner -> sorted(byOwner.toArray(owner)))
        .mapToInt(
            list ->
                IntStream.range(0, list.length)
                        .allMatch(
                            index ->
                                values[list[index]] == index + 1
                                    || values[list[index]] == index - list.length)
                    ? 1
                    : 0)
        .average()
        .orElse(1);
  }

  /**
   * Each owner's list. A repeat within one row is a slip, and its best place counts; across rows it
   * is a fault, since they may disagree.
   */
  List<RankedList> lists(Body body, Directory ownerIds, Directory targetIds) {
    IntLists byOwner = IntLists.positionsByValue(owners.toArray(), ownerIds.size());
    int[] lastSlot = new int[targetIds.size()];
    Arrays.fill(lastSlot, -1);
    List<RankedList> lists = new ArrayList<>(ownerIds.size());
    List<String> table = targetIds.ids();
    for (int owner = 0; owner < ownerIds.size(); owner++) {
      int[] wishes = sorted(byOwner.toArray(owner));
      lists.add(list(wishes, byOwner.start(owner), lastSlot, body, ownerIds, table));
    }
    if (!refusals.isEmpty()) {
      noteRankedRefusals(body, ownerIds, targetIds);
    }
    return lists;
  }

  private void noteRankedRefusals(Body body, Directory ownerIds, Directory targetIds) {
    for (int wish = 0; wish < owners.size(); wish++) {
      Integer refusal = refusals.getOrDefault(owners.get(wish), Map.of()).get(targets.get(wish));
      if (refusal != null) {
        body.fault(
            refusal,
            "",
            Words.quote(ownerIds.id(owners.get(wish)))
                + " says no to "
                + Words.quote(targetIds.id(targets.get(wish)))
                + ", but ranks them in row "
                + rows.get(wish)
                + ". Remove one row.");
      }
    }
  }

  /** Slots number the wishes of all lists in turn; {@code lastSlot} has each target's latest. */
  private RankedList list(
      int[] wishes,
      int firstSlot,
      int[] lastSlot,
      Body body,
      Directory ownerIds,
      List<String> targetIds) {
    int[] listed = new int[wishes.length];
    int[] ranks = new int[wishes.length];
    int size = 0;
    double previous = Double.NaN;
    for (int index = 0; index < wishes.length; index++) {
      int wish = wishes[index];
      int target = targets.get(wish);
      if (lastSlot[target] >= firstSlot) {
        noteRepeat(
            body,
            wishes[lastSlot[target] - firstSlot],
            wish,
            Words.quote(ownerIds.id(owners.get(wish)))
                + " lists "
                + Words.quote(targetIds.get(target)));
        continue;
      }
      lastSlot[target] = firstSlot + index;
      boolean tied = size > 0 && tie(previous, values[wish]);
      if (tied && previous != values[wish]) {
        body.notice(
            "noise",
            rows.get(wish),
            "",
            "Scores that differ only after the twelfth digit are read as a tie.");
      }
      ranks[size] = tied ? ranks[size - 1] : size + 1;
      listed[size++] = target;
      previous = values[wish];
    }
    return RankedList.of(new NumberedIds(targetIds, listed, size), Arrays.copyOf(ranks, size));
  }

  private void noteRepeat(Body body, int earlier, int wish, String what) {
    if (rows.get(earlier) == rows.get(wish)) {
      body.notice("repeat", rows.get(wish), "", what + " twice; the better place counts.");
    } else {
      body.fault(
          Math.max(rows.get(wish), rows.get(earlier)),
          "",
          what
              + " in row "
              + Math.min(rows.get(wish), rows.get(earlier))
              + " too. Remove one row.");
    }
  }

  private int[] sorted(int[] wishes) {
    for (int index = 1; index < wishes.length; index++) {
      if (values[wishes[index]] < values[wishes[index - 1]]) {
        return Arrays.stream(wishes)
            .boxed()
            .sorted(Comparator.comparingDouble(wish -> values[wish]))
            .mapToInt(Integer::intValue)
            .toArray();
      }
    }
    return wishes;
  }
}
