package dev.cutoff.mailer;

import com.google.common.collect.Comparators;
import java.time.Duration;

/** How long to wait before the next try. */
final class Backoff {
  /** As long as mail servers commonly keep trying. */
  static final Duration GIVE_UP_AFTER = Duration.ofDays(3);

  /** So that mail held up by a long outage is not given up at its first deferral. */
  static final int FEWEST_TRIES = 12;

  static final Duration LONGEST_SETBACK = Duration.ofMinutes(5);

  private Backoff() {}

  /** After the server deferred one mail. */
  static Duration afterDeferral(int earlierDeferrals) {
    return doubled(Duration.ofSeconds(2), earlierDeferrals, Duration.ofHours(1));
  }

  /** After no mail could go at all. */
  static Duration afterSetback(int earlierSetbacks) {
    return doubled(Duration.ofSeconds(1), earlierSetbacks, LONGEST_SETBACK);
  }

  private static Duration doubled(Duration first, int times, Duration longest) {
    return Comparators.min(first.multipliedBy(1L << Math.min(times, 20)), longest);
  }
}
