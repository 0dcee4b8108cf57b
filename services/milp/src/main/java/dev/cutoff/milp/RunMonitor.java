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
  private boolean stageOver;
  private SearchReport.@Nullable Largest unreported;
  private long nextReport = System.nanoTime();

  RunMonitor(Task task) {
    this.task = task;
    job = task.job();
    stopRequested = job.getStopRequested();
    reader = task.reader();
    reader.follow(job);
  }

  /** Whether the run has moved on or ended, or the job has gone to another worker. */
  boolean isResultUnwanted() {
    return stageOver || task.isAbandoned();
  }

  @Override
  public boolean shouldStop() {
    List<Event> events;
    do {
      events = reader.poll(job, Duration.ZERO);
      events.forEach(this::notice);
    } while (!events.isEmpty());
    report();
    return stopRequested || isResultUnwanted();
  }

  @Override
  public void improved(SearchReport.Largest progress) {
    unreported = progress;
  }

  private void notice(Event event) {
    if (event.getRunCancelled().getRun() == job.getRun()) {
      stopRequested = true;
      stageOver |= !event.getRunCancelled().getKeepBest();
    }
    // Another worker's result may yet be refused for a lost chunk, so it is no reason to stop.
    stageOver |= event.hasRoundErased();
    stageOver |=
        event.getRunId().equals(job.getRunId())
            && event.getRunFailed().getRun() == job.getRun()
            && event.getRunFailed().getStage() == job.getStage();
  }

  private void report() {
    if (unreported != null && !isResultUnwanted() && System.nanoTime() - nextReport >= 0) {
      task.append()
          .commit(
              task.event()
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
