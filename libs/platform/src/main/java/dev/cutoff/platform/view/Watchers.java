package dev.cutoff.platform.view;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.round.log.StreamKey;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** Wakes those who watch a stream when it has an event, and nobody else in its partition. */
final class Watchers {
  private final SetMultimap<StreamKey, Semaphore> bells = HashMultimap.create();

  synchronized void wake(StreamKey stream) {
    bells.get(stream).forEach(Semaphore::release);
  }

  /** Reads until the reader is satisfied: again after each event, and at least once in a while. */
  void watch(StreamKey stream, Duration atLeastEvery, BooleanSupplier satisfied) {
    Semaphore bell = new Semaphore(0);
    synchronized (this) {
      bells.put(stream, bell);
    }
    try {
      while (!satisfied.getAsBoolean()) {
        if (Uninterruptibles.tryAcquireUninterruptibly(bell, atLeastEvery)) {
          bell.drainPermits();
        }
      }
    } finally {
      synchronized (this) {
        bells.remove(stream, bell);
      }
    }
  }
}
