package dev.cutoff.intake.app;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * The limits on how often callers may ask, and how fast they may save. Each replica counts for
 * itself.
 */
@Singleton
public final class Rates {
  /** An applicant's or a supervisor's own rate, so that one cannot spend their university's. */
  private static final int PERSONAL_RATE = 20;

  /** A caller who has been idle may use this many seconds' worth at once. */
  private static final int BURST_SECONDS = 5;

  /**
   * The bytes a second that an applicant or a supervisor may save, refused or not, since all are
   * kept.
   */
  private static final int PERSONAL_BYTES = 10_000;

  private static final int LARGEST_MESSAGE = 4 << 20;

  /** After these, one a second. */
  private static final int LOST_LINKS_AT_ONCE = 60;

  private final Limits limits;
  private final MeterRegistry metrics;
  private final Cache<String, Bucket> buckets =
      CacheBuilder.newBuilder().expireAfterAccess(Duration.ofMinutes(10)).build();

  Rates(Limits limits, MeterRegistry metrics) {
    this.limits = limits;
    this.metrics = metrics;
  }

  public void checkRequest(Caller caller) {
    if (caller.getRole() == Role.ROLE_APPLICANT || caller.getRole() == Role.ROLE_SUPERVISOR) {
      take(Credential.fingerprint(caller), PERSONAL_RATE, "You are");
    }
    String university = caller.getUniversity();
    if (!university.isEmpty()) {
      metrics.counter("cutoff.university.requests", "university", university).increment();
    }
    take(university, limits.of(university).getRequestsPerSecond(), "Your university is");
  }

  /** All who ask without a token share the empty university's rate. */
  public void checkLostLink(String university) {
    if (!buckets
        .asMap()
        .computeIfAbsent("lost links " + university, first -> new Bucket(1, LOST_LINKS_AT_ONCE))
        .take(1)) {
      throw tooManyLostLinks();
    }
  }

  public static StatusRuntimeException tooManyLostLinks() {
    return exhausted("Many links have been asked for just now. Try again in a minute.");
  }

  private void take(String key, int perSecond, String who) {
    if (!buckets
        .asMap()
        .computeIfAbsent(
            perSecond + " " + key,
            first -> new Bucket(perSecond, perSecond * (double) BURST_SECONDS))
        .take(1)) {
      throw exhausted(
          who
              + " past the limit of "
              + perSecond
              + " requests a second. Wait a moment, and try again.");
    }
  }

  void checkSaving(Caller caller, int editBytes) {
    if (caller.getRole() != Role.ROLE_COORDINATOR
        && !buckets
            .asMap()
            .computeIfAbsent(
                "bytes " + Credential.fingerprint(caller),
                first -> new Bucket(PERSONAL_BYTES, LARGEST_MESSAGE))
            .take(editBytes)) {
      throw exhausted(
          "You have saved a great deal in a short time. Wait a few minutes, and try again.");
    }
  }

  private static StatusRuntimeException exhausted(String message) {
    return ErrorReason.RATE_LIMITED.error(message);
  }

  /** A token bucket that starts full. */
  private static final class Bucket {
    private final double perSecond;
    private final double capacity;
    private double level;
    private long updated = System.nanoTime();

    Bucket(double perSecond, double capacity) {
      this.perSecond = perSecond;
      this.capacity = capacity;
      level = capacity;
    }

    synchronized boolean take(int amount) {
      long now = System.nanoTime();
      level = Math.min(capacity, level + (double) (now - updated) / 1e9 * perSecond);
      updated = now;
      if (level < amount) {
        return false;
      }
      level -= amount;
      return true;
    }
  }
}
