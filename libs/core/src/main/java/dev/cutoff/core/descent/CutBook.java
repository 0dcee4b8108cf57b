package dev.cutoff.core.descent;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cuts that the descent knows, each with its slack and the projects that it holds back.
 *
 * <p>Invariant: if a cut has slack enough for one of the projects parked on it, then a project
 * earlier than all such is on the agenda, and visiting it wakes the next. Waking them one at a time
 * matters, because the first usually uses the slack up.
 */
final class CutBook {
  /** Cuts up to this size are kept for good. Larger ones cost more to keep than to learn again. */
  private static final int SMALL_CUT = 64;

  private static final KnownCut[] NO_CUTS = {};
  private static final long[] NO_WEIGHTS = {};

  private final Agenda agenda;
  private final int[] headCounts;

  // For each project: the cuts that count it, its weight in each, and how many there are.
  private final KnownCut[][] cutsOf;
  private final long[][] weightsOf;
  private final int[] cutCount;

  // For each project: the cut that last held it back, and the move that it was holding back.
  private final @Nullable KnownCut[] blocker;
  private final int[] blockedSource;
  private final long[] slackNeeded;
  private final boolean[] parked;

  /** For each project on the agenda, the cut that woke it and must wake another after its visit. */
  private final @Nullable KnownCut[] waker;

  private long cutsLearnt;
  private long largeTerms;
  private long largeTermsAfterSweep;

  /** The book reads {@code headCounts}, which the descent keeps up to date. */
  CutBook(Agenda agenda, int[] headCounts) {
    this.agenda = agenda;
    this.headCounts = headCounts;
    int projects = headCounts.length;
    cutsOf = new KnownCut[projects][];
    weightsOf = new long[projects][];
    Arrays.fill(cutsOf, NO_CUTS);
    Arrays.fill(weightsOf, NO_WEIGHTS);
    cutCount = new int[projects];
    blocker = new KnownCut[projects];
    blockedSource = new int[projects];
    slackNeeded = new long[projects];
    parked = new boolean[projects];
    waker = new KnownCut[projects];
  }

  /** Learns the cut behind a refusal. Returns false if it does not explain that refusal. */
  boolean learnFromRefusal(Cut cut, int from, int project, int places) {
    KnownCut known = learn(cut);
    blame(known, from, project, places * (weightIn(known, project) - weightIn(known, from)));
    return known.slack >= 0 && known.slack < slackNeeded[project];
  }

  /** Notes what a move needs of a cut. The project must be on the agenda. */
  void blame(KnownCut cut, int from, int project, long needed) {
    blocker[project] = cut;
    blockedSource[project] = from;
    slackNeeded[project] = needed;
  }

  /** Wakes a project, and forgets what last held it back. */
  void acquit(int project) {
    wake(project);
    blocker[project] = null;
  }

  KnownCut learn(Cut cut) {
    KnownCut known = new KnownCut(cutsLearnt++, cut.slack(headCounts), cut.size() > SMALL_CUT);
    largeTerms += known.large ? cut.size() : 0;
    for (int index = 0; index < cut.size(); index++) {
      int project = cut.project(index);
      int position = cutCount[project]++;
      if (position == cutsOf[project].length) {
        cutsOf[project] = Arrays.copyOf(cutsOf[project], Math.max(4, position * 2));
        weightsOf[project] = Arrays.copyOf(weightsOf[project], cutsOf[project].length);
      }
      cutsOf[project][position] = known;
      weightsOf[project][position] = cut.weight(index);
    }
    return known;
  }

  /** Parks the project on a cut that forbids the move, if the book has one. */
  boolean holdsBack(int from, int project, int places) {
    KnownCut last = blocker[project];
    if (last != null && blockedSource[project] == from && last.slack < slackNeeded[project]) {
      park(project, last);
      return true;
    }
    for (int position = 0; position < cutCount[project]; position++) {
      KnownCut cut = cutsOf[project][position];
      if (cut.slack < places * weightsOf[project][position]) {
        long needed = places * (weightsOf[project][position] - weightIn(cut, from));
        if (cut.slack < needed) {
          blockedSource[project] = from;
          slackNeeded[project] = needed;
          park(project, cut);
          return true;
        }
      }
    }
    return false;
  }

  /** A project's cuts are in the order they were learnt, so they can be searched by halving. */
  private long weightIn(KnownCut cut, int project) {
    int low = 0;
    int high = project == Market.NONE ? -1 : cutCount[project] - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long serial = cutsOf[project][middle].serial;
      if (serial == cut.serial) {
        return weightsOf[project][middle];
      }
      if (serial < cut.serial) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return 0;
  }

  /** Books a move, or with its ends swapped the undoing of one. Either end may be NONE. */
  void recordMove(int from, int to, int places) {
    if (to != Market.NONE) {
      for (int position = 0; position < cutCount[to]; position++) {
        cutsOf[to][position].slack -= places * weightsOf[to][position];
      }
    }
    if (from != Market.NONE) {
      for (int position = 0; position < cutCount[from]; position++) {
        KnownCut cut = cutsOf[from][position];
        cut.slack += places * weightsOf[from][position];
        wakeEarliest(cut);
      }
    }
  }

  /** Puts a project back on the agenda, whether or not it is parked. */
  void wake(int project) {
    if (parked[project]) {
      parked[project] = false;
      requireNonNull(blocker[project]).release(agenda.turnOf(project));
    }
    agenda.add(project);
  }

  /** Gives a project another turn. A cut that had woken it may now have an earlier one to wake. */
  void setTurn(int project, int turn) {
    if (turn != agenda.turnOf(project)) {
      wake(project);
      agenda.setTurn(project, turn);
      KnownCut cut = takeWaker(project);
      if (cut != null) {
        wakeEarliest(cut);
      }
    }
  }

  /** To be called before a project is visited; hand the result to {@link #wakeEarliest} after. */
  @Nullable KnownCut takeWaker(int project) {
    KnownCut cut = waker[project];
    waker[project] = null;
    return cut;
  }

  void wakeEarliest(KnownCut cut) {
    if (cut.slack < cut.leastNeeded) {
      return;
    }
    long leastNeeded = Long.MAX_VALUE;
    for (int index = 0; index < cut.waiting; index++) {
      int project = agenda.projectAt(cut.waiters[index]);
      if (slackNeeded[project] <= cut.slack) {
        wake(project);
        waker[project] = cut;
        return;
      }
      leastNeeded = Math.min(leastNeeded, slackNeeded[project]);
    }
    cut.leastNeeded = leastNeeded;
  }

  /** Forgets large cuts that no longer hold anyone back, once their bulk has grown by a quarter. */
  void sweep() {
    if (largeTerms < largeTermsAfterSweep * 5 / 4 + 4L * headCounts.length) {
      return;
    }
    for (KnownCut inUse : blocker) {
      if (inUse != null) {
        inUse.lastUsed = cutsLearnt;
      }
    }
    largeTerms = 0;
    for (int project = 0; project < headCounts.length; project++) {
      int kept = 0;
      for (int position = 0; position < cutCount[project]; position++) {
        KnownCut cut = cutsOf[project][position];
        if (!cut.large || cut.lastUsed == cutsLearnt) {
          cutsOf[project][kept] = cut;
          weightsOf[project][kept++] = weightsOf[project][position];
          largeTerms += cut.large ? 1 : 0;
        }
      }
      cutCount[project] = kept;
    }
    largeTermsAfterSweep = largeTerms;
  }

  private void park(int project, KnownCut cut) {
    blocker[project] = cut;
    parked[project] = true;
    cut.hold(agenda.turnOf(project), slackNeeded[project]);
  }
}
