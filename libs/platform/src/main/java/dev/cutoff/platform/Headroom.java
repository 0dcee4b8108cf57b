package dev.cutoff.platform;

import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The part of the heap that whole markets may take. Work claims its share before it holds a market,
 * so a market that cannot fit is refused, and several that each fit take turns.
 */
@Singleton
public final class Headroom {
  /** For the service itself. */
  private static final long RESERVED = 32L << 20;

  /** Services in one process share a heap. */
  private static final AtomicLong CLAIMED = new AtomicLong();

  private final long largest;

  Headroom(Settings settings) {
    long half = Math.max(RESERVED / 4, Runtime.getRuntime().maxMemory() / 2 - RESERVED);
    largest = (long) settings.number("MARKET_MEMORY_MB", (int) (half >> 20)) << 20;
  }

  /** The most that one market may take. */
  public long largest() {
    return largest;
  }

  /** Why a market of this footprint is too large, if it is. */
  public Optional<String> refusal(long footprint) {
    return footprint <= largest
        ? Optional.empty()
        : Optional.of(
            "The market needs more than the "
                + (largest >> 20)
                + " MB of memory that this service has for one."
                + " Split it, shorten its lists, or ask the operator for a larger heap.");
  }

  /** A share that starts empty. */
  public Claim claim() {
    return new Claim();
  }

  /** One piece of work's share. */
  public final class Claim implements AutoCloseable {
    private final AtomicLong own = new AtomicLong();

    private Claim() {}

    /**
     * False while other work has the room. Large markets, however many, leave some for small ones.
     */
    public boolean tryAdd(long bytes) {
      long spare = own.get() + bytes <= largest / 8 ? largest / 4 : largest / 8;
      if (CLAIMED.addAndGet(bytes) > largest + spare) {
        CLAIMED.addAndGet(-bytes);
        return false;
      }
      own.addAndGet(bytes);
      return true;
    }

    @Override
    public void close() {
      CLAIMED.addAndGet(-own.getAndSet(0));
    }
  }
}
