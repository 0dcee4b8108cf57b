package dev.cutoff.search;

import dev.cutoff.search.internal.Criteria;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Proves that no fair matching places so many. A project's bar is the last tier that it takes, and
 * lies in a range. It can take nobody below that range, and whoever is above it must be placed at
 * least as well: so a flow bounds every matching within the ranges. Each range is narrowed for as
 * long as the flow rules its ends out, and then one is split in two.
 */
final class BarRanges {
  private static final int DEEPEST = 200;

  private final Pairs pairs;
  private final Seating seating;
  private final int[] least;
  private final int[] most;
  private final long[] costs;

  /** What it costs to leave someone without a place who must have one. */
  private final long unfair;

  private int mostUnplaced;
  private long end;

  BarRanges(Pairs pairs, PlaceNetwork network) {
    this.pairs = pairs;
    seating = new Seating(pairs, network);
    least = new int[pairs.projectCount()];
    most = IntStream.range(0, least.length).map(pairs::lastRank).toArray();
    costs = new Criteria(null, pairs.market()).costs(0);
    unfair = pairs.applicantCount() + 1L;
    IntStream.range(0, pairs.applicantCount()).forEach(this::price);
    seating.settle();
  }

  /** Lowers the bound one by one, for as far as so much work goes. */
  void tighten(long work, BestSoFar incumbent) {
    end = seating.work() + work;
    while (incumbent.openCriterion() == 0) {
      mostUnplaced = pairs.applicantCount() - incumbent.bound();
      if (!isRuledOut(0)) {
        return;
      }

      incumbent.proveAtMost(incumbent.bound() - 1);
    }
  }

  /** Leaves the ranges as they were. */
  private boolean isRuledOut(int depth) {
    int[] oldLeast = least.clone();
    int[] oldMost = most.clone();
    boolean ruledOut =
        !narrowAll() || (hasWorkLeft() && depth < DEEPEST && isRuledOutBySplitting(depth + 1));
    IntStream.range(0, least.length)
        .forEach(project -> set(project, oldLeast[project], oldMost[project]));
    return ruledOut;
  }

  /** At the project where the flow passes over the most tiers. */
  private boolean isRuledOutBySplitting(int depth) {
    int project = -1;
    int split = 0;
    int worst = 0;
    for (int other = 0; other < least.length; other++) {
      int waiting = pairs.firstWaiting(other, seating::pairOf);
      int held = pairs.lastHeld(other, seating::pairOf);
      if (held - waiting > worst) {
        worst = held - waiting;
        project = other;
        split = (Math.max(waiting, least[other]) + held - 1) / 2;
      }
    }
    if (project < 0) {
      return false;
    }
    int oldMost = most[project];
    set(project, least[project], split);
    if (!isRuledOut(depth)) {
      return false;
    }
    set(project, split + 1, oldMost);
    return isRuledOut(depth);
  }

  /** Returns whether any matching may be left. */
  private boolean narrowAll() {
    for (int project = 0, unchanged = 0;
        unchanged < least.length && hasWorkLeft();
        project = (project + 1) % least.length) {
      if (!fits()) {
        return false;
      }
      unchanged = narrow(project) ? 1 : unchanged + 1;
    }
    return fits();
  }

  /** Returns whether the range has changed. The present flow must fit. */
  private boolean narrow(int project) {
    int low = least[project];
    int high = most[project];
    // The present flow shows that these are in range, as far as it can tell.
    int held = Math.max(low, pairs.lastHeld(project, seating::pairOf));
    int waiting = Math.max(low, Math.min(high, pairs.firstWaiting(project, seating::pairOf)));
    int newLow = firstThatFits(low, held, bar -> set(project, low, bar));
    int newHigh = firstThatFits(high, Math.max(newLow, waiting), bar -> set(project, bar, high));
    set(project, newLow, newHigh);
    return newLow != low || newHigh != high;
  }

  /** The bar nearest to {@code from} that fits, on the way to one that is taken to. */
  private int firstThatFits(int from, int to, IntConsumer assume) {
    int step = Integer.signum(to - from);
    int failing = from - step;
    int fitting = to;
    // Mostly the very end fits, so the strides start small.
    for (int stride = 1; Math.abs(fitting - failing) > 1; stride *= 2) {
      int bar = failing + step * Math.min(stride, Math.abs(fitting - failing) / 2);
      assume.accept(bar);
      if (fits()) {
        fitting = bar;
      } else {
        failing = bar;
      }
    }
    return fitting;
  }

  private boolean fits() {
    seating.settle();
    return seating.totalCost() <= mostUnplaced;
  }

  private boolean hasWorkLeft() {
    return seating.work() < end;
  }

  private void set(int project, int low, int high) {
    int oldLow = least[project];
    int oldHigh = most[project];
    least[project] = low;
    most[project] = high;
    for (int slot = pairs.ofProject().start(project);
        slot < pairs.ofProject().end(project);
        slot++) {
      int pair = pairs.ofProject().at(slot);
      int rank = pairs.rank(pair);
      if ((rank < low) != (rank < oldLow) || (rank > high) != (rank > oldHigh)) {
        price(pairs.applicant(pair));
      }
    }
  }

  private void price(int applicant) {
    seating.keepWithinBars(applicant, least, most, costs, unfair);
  }
}
