package dev.cutoff.system.faults;

import java.util.Arrays;

/** A guarantee that a history breaks, with the facts that show it. */
record Violation(Kind kind, String evidence) {
  enum Kind {
    LOST_WRITE,
    REFUSED_WRITE_APPLIED,
    /** A change counted twice, or without anyone asking for it. */
    UNASKED_WRITE,
    STALE_READ,
    /** Changes were listed in two orders, or against the order of their calls. */
    WRONG_ORDER,
    /** An error that the request gave no cause for. */
    WRONG_ANSWER,
    RUN_NEVER_ENDED,
    RUN_ENDED_TWICE,
    WRONG_OUTCOME,
    HEALTHY_RUN_FAILED,
    LOST_MAIL,
    /** Mail to a stranger, or more repeats than the faults excuse. */
    UNASKED_MAIL,
    FEED_GAP,
    FEED_REPEAT,
    /** Two readings of the feed have its changes in different orders. */
    FEED_DIFFERS,
    REPLICA_DIFFERS
  }

  static Violation of(Kind kind, Object... facts) {
    return new Violation(kind, Arrays.toString(facts));
  }
}
