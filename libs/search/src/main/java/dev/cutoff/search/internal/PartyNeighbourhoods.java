package dev.cutoff.search.internal;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.rules.internal.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Frees the parties around one project and lets CP-SAT place them afresh. The number freed grows
 * while that is solved to the end, and shrinks when it is not.
 */
final class PartyNeighbourhoods {
  private static final double WORK_PER_STEP = 0.15;

  /**
   * What building a model and auditing its result are taken to cost, which CP-SAT does not count.
   */
  private static final double WORK_PER_BID = 0.00002;

  private static final int FEWEST = 10;

  /** CP-SAT reports its objective as a double. */
  private static final long MOST_COST = 1L << 40;

  private final Bids bids;
  private final Aims aims;
  private final Excuses excuses;
  private final CutPool cuts;
  private final Random random;
  private int size = 40;

  PartyNeighbourhoods(Bids bids, Aims aims, Excuses excuses, CutPool cuts, Random random) {
    this.bids = bids;
    this.aims = aims;
    this.excuses = excuses;
    this.cuts = cuts;
    this.random = random;
  }

  /** For so much of CP-SAT's work. */
  void improve(double work, PartyBest best, Effort effort) {
    for (double spent = 0;
        spent < work && bids.count() > 0 && !best.isProven() && !effort.isOver(); ) {
      spent += step(best, effort) + WORK_PER_BID * (bids.count() / 10.0 + 6 * size);
    }
  }

  private double step(PartyBest best, Effort effort) {
    Matching now = best.matching();
    BitSet free = around(centre(best), now);
    // A plea that holds now is likely to hold on, and the audit has the last word.
    RuleModel rows =
        new RuleModel(
            new PartyModel(bids, now, free, cuts),
            aims,
            excuses,
            bid ->
                bids.isWanted(bid, now)
                    && Arrays.stream(bids.at(bids.project(bid)))
                        .anyMatch(
                            other ->
                                bids.tier(other) > bids.tier(bid) && bids.isTaken(other, now)));
    rows.seats.hint();
    rows.seats.model.minimize(blend(rows, best, free.stream().map(bids.parties::heads).sum()));
    CpSolver solver = Effort.newLeanSolver(WORK_PER_STEP, random.nextInt(1 << 30));
    solver.getParameters().setCutLevel(0);
    CpSolverStatus status = effort.solve(solver, rows.seats.model);
    size =
        status == CpSolverStatus.OPTIMAL
            ? Math.min(bids.ofParty.count(), size + size / 10 + 1)
            : Math.max(FEWEST, size - size / 5);
    if (Effort.hasSolution(status)) {
      best.offer(rows.seats.matching(solver::booleanValue));
    }
    return solver.response().getDeterministicTime();
  }

  /** Holds the proven sums, and weighs as many of the rest into one as fit. */
  private LinearExpr blend(RuleModel rows, PartyBest best, int heads) {
    int open = best.openAim();
    IntStream.range(0, open)
        .forEach(aim -> rows.seats.model.addLessOrEqual(rows.sum(aim), best.sum(aim)));
    LinearExpr blended = rows.sum(open);
    long swing = swing(open, heads);
    for (int aim = open + 1;
        aim < aims.count() && swing < MOST_COST / (swing(aim, heads) + 1);
        aim++) {
      swing *= swing(aim, heads) + 1;
      blended =
          LinearExpr.newBuilder()
              .addTerm(withoutConstant(blended), swing(aim, heads) + 1)
              .add(rows.sum(aim))
              .build();
    }
    return blended;
  }

  private static LinearExpr withoutConstant(LinearExpr sum) {
    return LinearExpr.affine(sum, 1, -sum.getOffset());
  }

  /** About the most by which so many heads can change a sum. */
  private long swing(int index, int heads) {
    Aims.Aim aim = aims.get(index);
    return (heads + 1L)
        * switch (aim.kind) {
          case UNPLACED -> 1;
          case CHOICES ->
              IntStream.range(0, bids.count())
                      .mapToLong(bid -> aim.ofChoice(bids.choice(bid)))
                      .max()
                      .orElse(0)
                  + 1;
          case SHORTFALL ->
              bids.rules.tallies().stream()
                  .filter(Tally::isFloor)
                  .flatMap(floor -> floor.terms().stream())
                  .mapToLong(Tally.Term::weight)
                  .max()
                  .orElse(1);
          case LOADS -> aims.targets.scale() * heads;
          case SPREAD -> heads;
        };
  }

  /** Half the time, a project where the open aim is missed. */
  private int centre(PartyBest best) {
    Matching now = best.matching();
    IntStream missing =
        switch (aims.get(best.openAim()).kind) {
          case SHORTFALL -> {
            long[] loads = bids.rules.loads(now.toArray());
            yield IntStream.range(0, loads.length)
                .filter(tally -> bids.rules.tallies().get(tally).shortfall(loads[tally]) > 0)
                .flatMap(
                    tally ->
                        bids.rules.tallies().get(tally).terms().stream()
                            .mapToInt(Tally.Term::project));
          }
          case UNPLACED ->
              bids.parties()
                  .filter(party -> now.projectOf(party) == Market.NONE)
                  .flatMap(bids::of)
                  .map(bids::project);
          case LOADS, CHOICES, SPREAD -> IntStream.empty();
        };
    int[] projects = missing.filter(project -> bids.at(project).length > 0).toArray();
    return projects.length > 0 && random.nextBoolean()
        ? projects[random.nextInt(projects.length)]
        : bids.project(random.nextInt(bids.count()));
  }

  /**
   * All who are at some projects and a few who would rather be, spreading along their choices,
   * supervisors and rooms.
   */
  private BitSet around(int centre, Matching now) {
    BitSet free = new BitSet();
    BitSet met = new BitSet();
    List<Integer> open = new ArrayList<>(List.of(centre));
    while (!open.isEmpty() && free.cardinality() < size) {
      int project = open.remove(random.nextInt(Math.min(open.size(), 2 * FEWEST)));
      if (met.get(project)) {
        continue;
      }
      met.set(project);
      List<Integer> here = new ArrayList<>(Arrays.stream(bids.at(project)).boxed().toList());
      Collections.shuffle(here, random);
      int waiting = 1 + random.nextInt(2 + Math.min(size, bids.constraints.minimum(project)));
      int members = size;
      for (int bid : here) {
        int party = bids.party(bid);
        if (bids.isTaken(bid, now)
            ? members-- > 0
            : (bids.isWanted(bid, now) || random.nextInt(4) == 0) && waiting-- > 0) {
          free.set(party);
          open.add(
              bids.isTaken(bid, now) || now.projectOf(party) == Market.NONE
                  ? bids.ofParty.get(party, random.nextInt(bids.ofParty.size(party)))
                  : now.projectOf(party));
        }
      }
      related(project).forEach(open::add);
    }
    return free;
  }

  private IntStream related(int project) {
    IntLists arcs = bids.constraints.arcsBySupervisor();
    IntStream bySupervisor =
        Arrays.stream(bids.constraints.teams().toArray(project))
            .map(
                supervisor ->
                    bids.constraints.projectOfArc(
                        arcs.get(supervisor, random.nextInt(arcs.size(supervisor)))));
    int[] wing =
        bids.rules.rooms().areNeededBy(project) ? bids.rules.rooms().wing(project) : new int[0];
    return wing.length == 0
        ? bySupervisor
        : IntStream.concat(bySupervisor, IntStream.of(wing[random.nextInt(wing.length)]));
  }
}
