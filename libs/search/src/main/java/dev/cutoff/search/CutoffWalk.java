package dev.cutoff.search;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.Criteria;
import dev.cutoff.search.internal.Effort;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated annealing over the projects' bars. A project may take anyone down to the tier of its
 * bar, and whoever is above that must be placed at least as well. Every fair matching fits some
 * bars, and for given bars the best one is a minimum-cost flow: so a step moves one bar and repairs
 * the flow.
 */
final class CutoffWalk {
  /**
   * How it walks. The first four are in steps down a list.
   *
   * @param place what a place is worth
   * @param passedOver what it costs to leave someone without a place who is above a bar
   * @param hot the loss that the walk takes at first
   * @param jumps the share of steps that lower a bar as far as someone without a place
   */
  record Gait(
      double place, double passedOver, double hot, double cold, int longestStep, double jumps) {
    static final Gait FOR_CHOICES = new Gait(15, Double.POSITIVE_INFINITY, 2, 0.2, 4, 0);

    /** The last places lie beyond matchings that are unfair, or much worse in their choices. */
    static final Gait FOR_PLACES = new Gait(60, 30, 5, 1, 15, 0.1);
  }

  /** The share of steps that keep the present matching within the bars. */
  private static final double SAFE_STEPS = 0.3;

  /** Keeps the flow's costs, and the penalty above them, far from overflow. */
  private static final long MOST_COST = 1L << 26;

  private final Pairs pairs;
  private final Seating seating;
  private final Random random;
  private final long[] costs;
  private final long noPlace;

  /** What it costs to leave someone without a place who is above a bar. */
  private final long unfair;

  /** The mean cost of a step down a list. */
  private final double unit;

  private final int[] bar;
  private final int[] movable;

  /** Starts at bars that the matching fits, which the network must allow. */
  CutoffWalk(Pairs pairs, PlaceNetwork network, Criteria criteria, Matching start, Random random) {
    this.pairs = pairs;
    this.random = random;
    seating = new Seating(pairs, network);
    costs = criteria.guide(MOST_COST);
    noPlace = costs[costs.length - 1];
    unfair = noPlace * (pairs.applicantCount() + 1L);
    unit = Math.max(1, (double) costs[costs.length - 2] / Math.max(1, costs.length - 2));

    bar = new int[pairs.projectCount()];
    int[] held = pairs.in(start);
    Arrays.setAll(bar, project -> pairs.firstWaiting(project, applicant -> held[applicant]));
    movable =
        IntStream.range(0, bar.length).filter(project -> pairs.lastRank(project) > 0).toArray();
    IntStream.range(0, held.length).forEach(this::price);
  }

  /**
   * Cools from hot to cold within so much work, and returns the best that it meets, which it has
   * offered.
   */
  Matching run(Gait gait, long work, BestSoFar incumbent, Effort effort) {
    seating.settle();
    long end = seating.work() + work;
    long lowest = seating.totalCost();
    int[] best = seating.held();
    int shown = incumbent.matching().size();
    double energy = energy(gait);
    while (movable.length > 0
        && seating.work() < end
        && !incumbent.isProven()
        && !effort.isOver()) {
      int wish =
          gait.jumps > 0 && random.nextDouble() < gait.jumps
              ? wishOfSomeoneUnplaced()
              : Market.NONE;
      int project =
          wish == Market.NONE ? movable[random.nextInt(movable.length)] : pairs.project(wish);
      int old = bar[project];
      move(project, wish == Market.NONE ? proposal(project, gait.longestStep) : pairs.rank(wish));
      double heat =
          gait.cold
              * Math.pow(gait.hot / gait.cold, (double) (end - seating.work()) / (double) work);
      if (energy(gait) - energy <= -heat * Math.log(random.nextDouble())) {
        energy = energy(gait);
      } else {
        move(project, old);
      }
      if (seating.totalCost() < lowest) {
        lowest = seating.totalCost();
        best = seating.held();
        if (seating.placed() > shown) {
          shown = seating.placed();
          incumbent.offer(pairs.matching(best));
        }
      }
    }
    return incumbent.offer(pairs.matching(best));
  }

  private double energy(Gait gait) {
    long passedOver = seating.totalCost() / unfair;
    long unplaced = pairs.applicantCount() - seating.placed() - passedOver;
    return (passedOver == 0 ? 0 : gait.passedOver * (double) passedOver)
        + gait.place * (double) unplaced
        + (double) (seating.totalCost() % unfair - unplaced * noPlace) / unit;
  }

  /** A pair of theirs, or {@link Market#NONE}. */
  private int wishOfSomeoneUnplaced() {
    int first = random.nextInt(pairs.applicantCount());
    for (int step = 0; step < pairs.applicantCount(); step++) {
      int applicant = (first + step) % pairs.applicantCount();
      int wishes = pairs.ofApplicant().size(applicant);
      if (seating.pairOf(applicant) == Market.NONE && wishes > 0) {
        return pairs.ofApplicant().start(applicant) + random.nextInt(wishes);
      }
    }
    return Market.NONE;
  }

  /** A bar that the present matching fits too, or one just beyond those. */
  private int proposal(int project, int longestStep) {

    int lowest = pairs.lastHeld(project, seating::pairOf);
    int highest = Math.max(lowest, pairs.firstWaiting(project, seating::pairOf));
    int proposed =
        random.nextDouble() < SAFE_STEPS
            ? lowest + random.nextInt(highest - lowest + 1)
            : random.nextBoolean()
                ? lowest - 1 - random.nextInt(longestStep)
                : highest + 1 + random.nextInt(longestStep);
    return Math.max(0, Math.min(pairs.lastRank(project), proposed));
  }

  private void move(int project, int tier) {
    int from = Math.min(tier, bar[project]);
    int to = Math.max(tier, bar[project]);
    bar[project] = tier;
    for (int slot = pairs.ofProject().start(project);
        slot < pairs.ofProject().end(project);
        slot++) {
      int pair = pairs.ofProject().at(slot);
      if (pairs.rank(pair) >= from && pairs.rank(pair) <= to) {
        price(pairs.applicant(pair));
      }
    }
    seating.settle();
  }

  private void price(int applicant) {
    seating.keepWithinBars(applicant, bar, bar, costs, unfair);
  }
}
