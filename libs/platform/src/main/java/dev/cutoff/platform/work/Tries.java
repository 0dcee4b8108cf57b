package dev.cutoff.platform.work;

import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Job;
import dev.cutoff.events.v1.TryNoted;
import dev.cutoff.platform.log.EventReader;
import java.util.HashSet;
import java.util.Set;

/**
 * What the round's stream tells of all tries at one stage, as one of them sees it.
 *
 * <p>Kafka's count of deliveries cannot tell a death from a dropped connection. So each try notes
 * that it began and, unless it has a result, that it ended: only the dead stay silent. The notes
 * have one order, which also decides which of two tries goes on.
 */
final class Tries {
  private final Task task;
  private final String worker;
  private final EventReader reader;

  /** Other workers that began, and have not said that they ended. */
  private final Set<String> silent = new HashSet<>();

  private final Set<String> beganLater = new HashSet<>();
  private int failures;
  private boolean begun;
  private boolean displaced;
  private boolean challenged;
  private boolean calledOff;

  Tries(Task task, String worker, EventReader reader) {
    this.task = task;
    this.worker = worker;
    this.reader = reader;
  }

  void begin() {
    reader.follow(task.job(), note(TryNoted.Kind.KIND_BEGAN));
    catchUp();
  }

  /** Returns the note's offset. */
  long note(TryNoted.Kind kind) {
    Job job = task.job();
    TryNoted.Builder noted =
        TryNoted.newBuilder()
            .setRun(job.getRun())
            .setStage(job.getStage())
            .setKind(kind)
            .setWorker(worker)
            .setOrigin(job.getOrigin());
    return task.append().commit(Event.newBuilder().setTryNoted(noted)).offset();
  }

  void catchUp() {
    reader.catchUp(task.job(), this::notice);
  }

  int failures() {
    return failures;
  }

  int silentWorkers() {
    return silent.size();
  }

  /**
   * Whether this try is to stop for another. A later one wins if it has this try's job, which Kafka
   * has then taken away. A mere duplicate loses to a try that still holds its lock.
   */
  boolean mustYield(boolean holdsLock) {
    catchUp();
    if (challenged && holdsLock && !displaced) {
      note(TryNoted.Kind.KIND_GOES_ON);
      challenged = false;
    }
    return displaced || challenged;
  }

  /** Whether the run has been cancelled, or its round erased, since the job was made. */
  boolean isCalledOff() {
    return calledOff;
  }

  private void notice(Event event, long offset) {
    calledOff |=
        offset > task.job().getOffset()
            && (event.hasRoundErased()
                || (event.hasRunCancelled()
                    && event.getRunCancelled().getRun() == task.job().getRun()
                    && !event.getRunCancelled().getKeepBest()));
    if (!event.getRunId().equals(task.job().getRunId())) {
      return;
    }
    if (event.hasMatchingFound() || event.hasSearchFinished() || event.hasFundingFound()) {
      silent.clear();
    }
    TryNoted noted = event.getTryNoted();
    if (noted.getStage() != task.job().getStage()) {
      return;
    }
    failures += noted.getKind() == TryNoted.Kind.KIND_FAILED ? 1 : 0;
    if (!noted.getWorker().equals(worker)) {
      noticeOther(noted);
    } else if (noted.getKind() == TryNoted.Kind.KIND_BEGAN) {
      // Whatever came before concerned an earlier try of this worker.
      begun = true;
      displaced = false;
      challenged = false;
      beganLater.clear();
    }
  }

  private void noticeOther(TryNoted noted) {
    switch (noted.getKind()) {
      case KIND_BEGAN -> {
        silent.add(noted.getWorker());
        if (begun) {
          beganLater.add(noted.getWorker());
          challenged = true;
          displaced |= noted.getOrigin().equals(task.job().getOrigin());
        }
      }
      case KIND_GOES_ON -> displaced |= begun && !beganLater.contains(noted.getWorker());
      default -> silent.remove(noted.getWorker());
    }
  }
}
