package dev.cutoff.round.command;

import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.round.lists.Order;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The ways in which a form changes a list of choices. Each changes only the projects that it names.
 */
final class Reorder {
  private Reorder() {}

  /** A tied project moves out of its tie; any other moves past the next tier. */
  static Order moved(Order list, Command.Move move, String project) {
    if (list.has(project) == (move == Command.Move.ADD)) {
      return list;
    }
    int from = list.numberOf(project) - 1;
    int to =
        move == Command.Move.ADD
            ? Integer.MAX_VALUE
            : move == Command.Move.DOWN ? from + 1 : list.isTied(project) ? from : from - 1;
    List<Set<String>> tiers = new ArrayList<>(list.only(id -> !id.equals(project)).tiers());
    if (move != Command.Move.REMOVE) {
      tiers.add(Math.max(0, Math.min(tiers.size(), to)), Set.of(project));
    }
    return Order.ofTiers(tiers);
  }

  /**
   * Each project whose number was retyped goes to just that place, and the others fill the rest in
   * their old order. Only those that were tied stay tied.
   */
  static Order renumbered(Order list, Map<String, Integer> numbers) {
    Deque<List<String>> untouched = new ArrayDeque<>();
    List<Map.Entry<Integer, List<String>>> retyped = new ArrayList<>();
    List<Set<String>> tiers = list.tiers();
    for (int index = 0; index < tiers.size(); index++) {
      int old = index + 1;
      tiers.get(index).stream()
          .collect(groupingBy(id -> numbers.getOrDefault(id, old)))
          .forEach(
              (number, ids) -> {
                if (number == old) {
                  untouched.add(ids);
                } else {
                  retyped.add(Map.entry(number, ids));
                }
              });
    }
    retyped.sort(Map.Entry.comparingByKey());
    List<List<String>> sorted = new ArrayList<>();
    for (Map.Entry<Integer, List<String>> next : retyped) {
      while (sorted.size() + 1 < next.getKey() && !untouched.isEmpty()) {
        sorted.add(untouched.remove());
      }
      sorted.add(next.getValue());
    }
    sorted.addAll(untouched);
    return Order.ofTiers(sorted);
  }
}
