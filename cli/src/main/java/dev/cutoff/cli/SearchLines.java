package dev.cutoff.cli;

import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.search.SearchObserver;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Prints a search's incumbent and bound as they change, at most once a second. */
final class SearchLines implements SearchObserver {
  private static final Duration QUIET = Duration.ofSeconds(1);

  private final PrintWriter err;
  private SearchReport.@Nullable Largest unprinted;
  private long quietUntil = System.nanoTime();

  SearchLines(PrintWriter err) {
    this.err = err;
  }

  static String line(SearchReport.Largest progress) {
    return "  best so far: "
        + progress.placed()
        + " placed; at most "
        + progress.bound()
        + " can be";
  }

  @Override
  public void improved(SearchReport.Largest progress) {
    unprinted = progress;
  }

  @Override
  public boolean shouldStop() {
    if (unprinted != null && System.nanoTime() - quietUntil >= 0) {
      err.println(line(unprinted));
      unprinted = null;
      quietUntil = System.nanoTime() + QUIET.toNanos();
    }
    return false;
  }
}
