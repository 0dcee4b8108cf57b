package dev.cutoff.milp;

import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Job;
import dev.cutoff.events.v1.SearchProgressed;
import dev.cutoff.platform.log.EventReader;
import dev.cutoff.platform.work.Task;
import dev.cutoff.search.SearchObserver;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ties a search to its run: follows the round's stream for a reason to stop, and reports progress.
 */
final class RunMonitor implements SearchObserver {
  /** Events are kept for good, so progress is not reported more often than this. */
  private static final Duration REPORT_EVERY = Duration.ofSeconds(1);

  private final Task task;
  private final Job job;
  private final EventReader reader;
  private boolean stopRequested;

  private SearchReport.@Nullable Largest unreported;
  private long nextReport = System.nanoTime();

  RunMonitor(Task task) {
    this.task = task;
    job = task.job();
    stopRequested = job.getStopRequested();
    reader = task.reader();
    reader.follow(job);
  }

  @Override
  public boolean shouldStop() {
    List<Event> events;
    do {
      events = reader.poll(job, Duration.ZERO);
      events.forEach(this::notice);
    } while (!events.isEmpty());
    report();
    return stopRequested || task.isAbandoned();
  }

  @Override
  public void improved(SearchReport.Largest progress) {
    unreported = progress;
  }

  /**
   * The fold may refuse any of these events, so they only stop the search: its result is still
   * sent.
   */
  private void notice(Event event) {
    boolean overtaken =
        event.getRunId().equals(job.getRunId())
            && (event.hasFundingFound() || event.getRunFailed().getStage() == job.getStage());
    stopRequested |=
        overtaken || event.hasRoundErased() || event.getRunCancelled().getRun() == job.getRun();
  }

  private void report() {
    if (unreported != null
        && !stopRequested
        && !task.isAbandoned()
        && System.nanoTime() - nextReport >= 0) {
      task.append()
          .commit(
              Event.newBuilder()
                  .setSearchProgressed(
                      SearchProgressed.newBuilder()
                          .setRun(job.getRun())
                          .setPlaced(unreported.placed())
                          .setBound(unreported.bound())));
      unreported = null;
      nextReport = System.nanoTime() + REPORT_EVERY.toNanos();
    }
  }
}
