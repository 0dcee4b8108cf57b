package dev.cutoff.files.internal;

import java.util.concurrent.CancellationException;

/** Lets a caller end a long reading by interrupting its thread. */
public final class Interruption {
  private static final int ROWS_BETWEEN_LOOKS = 256;

  private Interruption() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The reading was interrupted.");
    }
  }

  /** Checks at the first row of a pass, and then now and again. */
  public static void checkAt(int row) {
    if (row % ROWS_BETWEEN_LOOKS == 1) {
      check();
    }
  }
}
