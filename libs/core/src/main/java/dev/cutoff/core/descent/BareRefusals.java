package dev.cutoff.core.descent;

import dev.cutoff.core.collect.IntList;
import java.util.HashMap;
import java.util.Map;

/**
 * Refusals that came without a cut. By heredity alone, such a move stays infeasible until someone
 * gives up a place, anywhere.
 */
final class BareRefusals {
  private final Map<Integer, Refused> latest = new HashMap<>();
  private final IntList parked = new IntList();
  private long departures;

  void learn(int from, int project) {
    latest.put(project, new Refused(from, departures));
  }

  /** Parks the project if this very move was refused and nobody has left a place since. */
  boolean holdsBack(int from, int project) {
    if (latest.isEmpty() || !new Refused(from, departures).equals(latest.get(project))) {
      return false;
    }
    parked.add(project);
    return true;
  }

  void forget(int project) {
    latest.remove(project);
  }

  void recordDeparture(CutBook cuts) {
    departures++;
    while (!parked.isEmpty()) {
      cuts.wake(parked.removeLast());
    }
  }

  void undoDeparture() {
    departures--;
  }

  private record Refused(int from, long departures) {}
}
