package dev.cutoff.core.oracle;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cores of each pool, kept close to the cuts that refuse moves.
 *
 * <p>A refusal's cut is told to the {@link Watch} as a core and a <em>patch</em>: the supervisors
 * in whom the two differ. The cut's slack is the core's plus a term that depends only on the
 * projects of the patch. So the core can be reshaped elsewhere, and all its holds follow at once.
 *
 * <p>In a large, tight pool a cut can span most of the supervisors, and thousands of projects wait
 * on cuts that differ only near the ends of their moves. Such a project sleeps until its core's
 * slack passes a threshold, or something changes at its patch. When a full search fails, the
 * nearest core adopts each difference that lowers its slack, which serves all who wait on it. Every
 * set of supervisors is a true cut, so cores never change the matching.
 */
final class Cores {
  private static final int MOST_IN_A_POOL = 32;
  private static final int MOST_TRIED = 6;

  private final Constraints constraints;
  private final IntLists teams;
  private final IntLists arcsBySupervisor;
  private final int[] headCounts;
  private final Watch watch;
  private final int largestPatch;
  private final Pools pools;

  /** The most recently used come first. */
  private final Map<Integer, List<Core>> byPool = new HashMap<>();

  // For each project: the last patch that brought it into a cut, and the last that left it out.
  private final Patch[] patchTo;
  private final Patch[] patchFrom;

  private int coresMade;

  Cores(Constraints constraints, int[] headCounts, Watch watch, int largestPatch) {
    this.constraints = constraints;
    this.headCounts = headCounts;
    this.watch = watch;
    this.largestPatch = largestPatch;
    teams = constraints.teams();
    arcsBySupervisor = constraints.arcsBySupervisor();
    patchTo = new Patch[constraints.projectCount()];
    Arrays.fill(patchTo, Patch.NONE);
    patchFrom = patchTo.clone();
    pools = new Pools(constraints);
  }

  /** The cores of the project's pool, which it must have. */
  List<Core> around(int project) {
    return byPool.computeIfAbsent(pools.of(project), pool -> new ArrayList<>());
  }

  /** Books a move that was made. Either end may be NONE. */
  void recordMove(int from, int to) {
    List<Core> booked = List.of();
    for (int project : new int[] {from, to}) {
      if (project != Market.NONE && constraints.cost(project) > 0) {
        watch.disturb(project);
        // Where both ends share a pool, its cores are booked once.
        if (!around(project).equals(booked)) {
          booked = around(project);
          booked.forEach(core -> spend(core, core.costOfMove(from, to)));
        }
      }
    }
  }

  private void spend(Core core, long amount) {
    if (amount != 0) {
      core.spend(amount);
      watch.slackIs(core.number, core.slack());
    }
  }

  /** Holds the move, if the core with this patch forbids it. */
  boolean hold(int from, int to, Core core, int[] patch) {
    long slack = core.slack();
    core.flip(patch);
    long deficit = core.costOfMove(from, to) - core.slack();
    core.unflip(patch, slack);
    if (deficit <= 0) {
      return false;
    }
    IntList nearby = projectsOf(patch);
    nearby.add(to);
    if (from != Market.NONE) {
      nearby.add(from);
    }
    watch.hold(from, to, core.number, slack + deficit, nearby.toArray());
    around(to).remove(core);
    around(to).add(0, core);
    return true;
  }

  /** The most recently used cores that could not pay for another place at the project. */
  List<Core> tight(int project) {
    List<Core> tight = new ArrayList<>();
    for (Core core : around(project)) {
      if (core.slack() < constraints.cost(project) && tight.size() < MOST_TRIED) {
        tight.add(core);
      }
    }
    return tight;
  }

  /** Holds the move, if the core forbids it with the patches last learnt at its ends. */
  boolean holdAsBefore(int from, int to, Core core) {
    BitSet flips = new BitSet();
    patchTo[to].addFlips(core, flips);
    if (from != Market.NONE) {
      patchFrom[from].addFlips(core, flips);
    }
    return !flips.isEmpty() && hold(from, to, core, flips.stream().toArray());
  }

  /**
   * Holds a move that would leave these supervisors short, on the core most like them or a new one.
   */
  void learn(int from, int to, BitSet cut, long shortfall) {
    Core core = nearest(cut, around(to));
    if (core == null) {
      core = new Core(coresMade++, constraints, headCounts, cut);
      core.spend(shortfall - core.costOfMove(from, to));
      if (around(to).size() == MOST_IN_A_POOL) {
        watch.drop(around(to).remove(MOST_IN_A_POOL - 1).number);
      }
    }
    IntList patch = new IntList();
    for (BitSet difference = core.differenceFrom(cut); !difference.isEmpty(); ) {
      int[] piece = takePiece(difference);
      if (!adopt(core, piece) && matters(from, to, core, piece)) {
        Arrays.stream(piece).forEach(patch::add);
      }
    }
    watch.slackIs(core.number, core.slack());
    if (!hold(from, to, core, patch.toArray())) {
      throw new AssertionError("Supervisors who cannot pay for a move form a cut against it");
    }
  }

  /** Flips the piece if that lowers the slack. So two refusals cannot pull a core to and fro. */
  private boolean adopt(Core core, int[] piece) {
    long slack = core.slack();
    core.flip(piece);
    if (core.slack() >= slack) {
      core.unflip(piece, slack);
      return false;
    }
    for (int project : projectsOf(piece).toArray()) {
      watch.disturb(project, core.number);
    }
    return true;
  }

  /** Whether the piece changes what the move costs. Other moves at its projects will try it. */
  private boolean matters(int from, int to, Core core, int[] piece) {
    Patch patch = Patch.of(piece, core);
    int[] projects = projectsOf(piece).toArray();
    long[] weights = Arrays.stream(projects).mapToLong(core::weight).toArray();
    long slack = core.slack();
    long cost = core.costOfMove(from, to);
    core.flip(piece);
    boolean matters = core.costOfMove(from, to) != cost;
    for (int index = 0; matters && index < projects.length; index++) {
      if (core.weight(projects[index]) != weights[index]) {
        (weights[index] == 0 ? patchTo : patchFrom)[projects[index]] = patch;
      }
    }
    core.unflip(piece, slack);
    return matters;
  }

  private @Nullable Core nearest(BitSet cut, List<Core> cores) {
    Core nearest = null;
    int least = largestPatch + 1;
    for (Core core : cores) {
      int distance = core.differenceFrom(cut).cardinality();
      if (distance < least) {
        nearest = core;
        least = distance;
      }
    }
    return nearest;
  }

  /** Removes one supervisor from the set, with all whom shared projects link to them. */
  private int[] takePiece(BitSet supervisors) {
    IntList piece = new IntList();
    piece.add(supervisors.length() - 1);
    supervisors.clear(piece.get(0));
    for (int index = 0; index < piece.size(); index++) {
      for (int arc : arcsBySupervisor.toArray(piece.get(index))) {
        for (int colleague : teams.toArray(constraints.projectOfArc(arc))) {
          if (supervisors.get(colleague)) {
            supervisors.clear(colleague);
            piece.add(colleague);
          }
        }
      }
    }
    return piece.toArray();
  }

  /** With repeats. */
  IntList projectsOf(int[] supervisors) {
    IntList projects = new IntList();
    for (int supervisor : supervisors) {
      for (int index = 0; index < arcsBySupervisor.size(supervisor); index++) {
        projects.add(constraints.projectOfArc(arcsBySupervisor.get(supervisor, index)));
      }
    }
    return projects;
  }
}
