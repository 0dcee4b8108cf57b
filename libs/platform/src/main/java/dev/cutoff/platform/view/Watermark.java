package dev.cutoff.platform.view;

import java.time.Duration;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * How far the fold has come in one partition, for others to wait on. Each is woken once, at their
 * own offset.
 */
final class Watermark {
  private final NavigableMap<Long, CountDownLatch> awaited = new TreeMap<>();
  private volatile long next;

  /** The offset of the first record that has not been folded. */
  long next() {
    return next;
  }

  synchronized void advanceTo(long offset) {
    next = Math.max(next, offset);
    while (!awaited.isEmpty() && awaited.firstKey() <= offset) {
      awaited.pollFirstEntry().getValue().countDown();
    }
  }

  synchronized void reset() {
    next = 0;
  }

  /** Returns whether all records before the offset were folded in time. */
  boolean await(long offset, Duration patience) {
    CountDownLatch reached;
    synchronized (this) {
      if (next >= offset) {
        return true;
      }
      reached = awaited.computeIfAbsent(offset, first -> new CountDownLatch(1));
    }
    try {
      return reached.await(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
