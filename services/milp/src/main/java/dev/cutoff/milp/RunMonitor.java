package dev.cutoff.milp;

import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Job;
import dev.cutoff.events.v1.SearchProgressed;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.EventReader;
import dev.cutoff.platform.work.Task;
import dev.cutoff.search.SearchObserver;
import dev.cutoff.wire.StoredResults;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Ties a search to its run: follows the round's stream for a reason to stop, and reports progress.
 * A matching is stored before it is shown, so that a later try can fall back on it.
 */
final class RunMonitor implements SearchObserver {
  /** Events are kept for good, so progress is not reported more often than this. */
  private static final Duration REPORT_EVERY = Duration.ofSeconds(1);

  /** Nor more often than this share of the time so far: some 70 times in an hour. */
  private static final int REPORTS_PER_AGE = 10;

  private final Task task;
  private final Job job;
  private final EventReader reader;
  private final Shown shown;
  private final long began = System.nanoTime();
  private boolean stopRequested;
  private boolean reported;
  private Supplier<Matching> best;

  private SearchReport.@Nullable Largest unreported;
  private long nextReport = System.nanoTime();

  RunMonitor(Task task, Matching start) {
    shown = new Shown(start.size());
    best = () -> start;
    this.task = task;
    job = task.job();
    stopRequested = job.getStopRequested();
    reader = task.reader();
    reader.follow(job, job.getOffset() + 1);
    catchUp();
  }

  /** All that has been shown up to now. */
  Shown shown() {
    catchUp();
    return shown;
  }

  private void catchUp() {
    reader.catchUp(job, (event, offset) -> notice(event));
  }

  @Override
  public void holds(Supplier<Matching> matching) {
    best = matching;
  }

  @Override
  public boolean shouldStop() {
    List<Event> events;
    do {
      events = reader.poll(job, Duration.ZERO);
      events.forEach(this::notice);
    } while (!events.isEmpty());
    report();
    return stopRequested;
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
    if (event.getRunId().equals(job.getRunId())) {
      shown.notice(event);
    }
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
      try {
        send(unreported);
        unreported = null;
      } catch (RetriableException away) {
        LoggerFactory.getLogger(RunMonitor.class)
            .warn("Progress was not stored: {}", away.toString());
      }
      long now = System.nanoTime();
      nextReport = now + Math.max(REPORT_EVERY.toNanos(), (now - began) / REPORTS_PER_AGE);
    }
  }

  private void send(SearchReport.Largest progress) {
    if (reported && progress.placed() <= shown.placed() && progress.bound() >= shown.bound()) {
      return;
    }
    EventLog.Append append = task.append();
    SearchProgressed.Builder progressed =
        SearchProgressed.newBuilder()
            .setRun(job.getRun())
            .setNeverBack(true)
            .setPlaced(Math.max(progress.placed(), shown.placed()))
            .setBound(Math.min(progress.bound(), shown.bound()));
    if (progress.placed() > shown.placed()) {
      progressed.setKept(append.attach(StoredResults.encode(best.get())));
    }
    append.commit(Event.newBuilder().setSearchProgressed(progressed));
    reported = true;
  }
}
