package dev.cutoff.cli.solving;

import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.search.SearchObserver;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Prints a search's incumbent and bound as they change, at most once a second. */
public final class SearchLines implements SearchObserver {
  private static final Duration QUIET = Duration.ofSeconds(1);

  private final PrintWriter err;
  private final boolean ofOneDraw;
  private volatile boolean stopped;
  private SearchReport.@Nullable Largest unprinted;
  private long quietUntil = System.nanoTime();

  SearchLines(PrintWriter err, boolean ofOneDraw) {
    this.err = err;
    this.ofOneDraw = ofOneDraw;
  }

  /** With {@code ofOneDraw}, the bound holds only for the ties as the lottery broke them. */
  public static String line(int placed, int bound, boolean ofOneDraw) {
    return "  best so far: "
        + placed
        + " placed; at most "
        + bound
        + " can be"
        + (ofOneDraw ? ", with any ties as drawn" : "");
  }

  void stop() {
    stopped = true;
  }

  @Override
  public void improved(SearchReport.Largest progress) {
    unprinted = progress;
  }

  @Override
  public boolean shouldStop() {
    if (unprinted != null && System.nanoTime() - quietUntil >= 0) {
      err.println(line(unprinted.placed(), unprinted.bound(), ofOneDraw));
      unprinted = null;
      quietUntil = System.nanoTime() + QUIET.toNanos();
    }
    return stopped;
  }
}
