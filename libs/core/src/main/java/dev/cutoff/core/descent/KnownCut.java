package dev.cutoff.core.descent;

import java.util.Arrays;

/** What the descent tracks of one cut. */
final class KnownCut {
  private static final int[] NOBODY = {};

  /** Counts up in the order that cuts were learnt. */
  final long serial;

  final boolean large;
  long slack;

  /** How many cuts had been learnt when a sweep last found this one in use. */
  long lastUsed;

  /** At most the slack that any waiter needs. */
  long leastNeeded = Long.MAX_VALUE;

  /** The first {@link #waiting} entries are the turns of the parked projects, ascending. */
  int[] waiters = NOBODY;

  int waiting;

  KnownCut(long serial, long slack, boolean large) {
    this.serial = serial;
    this.slack = slack;
    this.large = large;
  }

  void hold(int turn, long slackNeeded) {
    int position = -Arrays.binarySearch(waiters, 0, waiting, turn) - 1;
    if (waiting == waiters.length) {
      waiters = Arrays.copyOf(waiters, Math.max(4, waiting * 2));
    }
    System.arraycopy(waiters, position, waiters, position + 1, waiting++ - position);
    waiters[position] = turn;
    leastNeeded = Math.min(leastNeeded, slackNeeded);
  }

  void release(int turn) {
    int position = Arrays.binarySearch(waiters, 0, waiting, turn);
    System.arraycopy(waiters, position + 1, waiters, position, --waiting - position);
  }
}
