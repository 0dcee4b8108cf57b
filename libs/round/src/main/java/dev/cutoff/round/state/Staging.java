package dev.cutoff.round.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes that are too many to hold, and so go ahead of their event's verdict in batches. They must
 * be harmless without it, and the same when the event is folded again after a crash. Entries are:
 * nobody reads a revision until the round's record names it.
 */
public final class Staging {
  private static final int BATCH_BYTES = 1 << 20;

  private final Consumer<List<Write>> store;
  private List<Write> batch = new ArrayList<>();
  private long bytes;

  public Staging(Consumer<List<Write>> store) {
    this.store = store;
  }

  public void add(Write write) {
    batch.add(write);
    bytes += write.key().length() + (write.value() == null ? 0 : write.value().size());
    if (bytes >= BATCH_BYTES) {
      flush();
    }
  }

  /** Makes all that was added readable. */
  public void flush() {
    store.accept(takeRest());
  }

  /** What has not gone ahead, and so goes with the verdict. */
  public List<Write> takeRest() {
    List<Write> rest = batch;
    batch = new ArrayList<>();
    bytes = 0;
    return rest;
  }
}
