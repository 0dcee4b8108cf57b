package dev.cutoff.round.simulation;

import java.util.Objects;

/** What must always hold of a round. */
enum Rule {
  NARROW,
  UNDOABLE,
  BY_ID,
  SAID_ONCE,
  NO_QUIET_LOSS,
  ONE_TRUTH,
  RUNNABLE;

  /** A rule that a sequence has broken. */
  static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Rule rule;

    Broken(Rule rule, String what) {
      super(rule + ": " + what, null, false, false);
      this.rule = rule;
    }
  }

  void require(boolean holds, String what, Object... values) {
    if (!holds) {
      throw new Broken(this, what.formatted(values));
    }
  }

  void requireEqual(Object found, Object expected, String what, String whose) {
    require(
        Objects.equals(found, expected),
        "%s of %s: expected %s, found %s",
        what,
        whose,
        expected,
        found);
  }
}
