package dev.cutoff.platform.work;

import com.google.common.collect.Streams;
import dev.cutoff.platform.Loop;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/**
 * Keeps a few workers free of long jobs, by taking on more up to a limit. So short work passes
 * long, and a quiet service has few consumers to keep alive.
 */
final class Crew extends Loop {
  /** One more than the large jobs that a dispatcher lets out for one university. */
  private static final int KEPT_FREE = 3;

  private static final Duration LONG_JOB = Duration.ofSeconds(1);
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);
  private static final Duration SPARE_FOR = Duration.ofMinutes(1);

  private final List<Worker> workers = new CopyOnWriteArrayList<>();
  private final Supplier<Worker> hire;
  private final int most;
  private long lastNeeded = System.nanoTime();

  Crew(String name, Supplier<Worker> hire, int most) {
    super(name);
    this.hire = hire;
    this.most = most;
  }

  @Override
  public boolean isReady() {
    return !workers.isEmpty() && workers.stream().limit(KEPT_FREE).allMatch(Worker::isReady);
  }

  @Override
  protected void step() throws InterruptedException {
    for (Worker worker : workers) {
      if (worker.failure() != null) {
        throw new IllegalStateException("A worker has stopped", worker.failure());
      }
    }
    long busy =
        workers.stream().filter(worker -> worker.timeOnJob().compareTo(LONG_JOB) >= 0).count();
    long needed = Math.min(most, busy + KEPT_FREE);
    if (workers.size() <= needed) {
      lastNeeded = System.nanoTime();
    } else if (System.nanoTime() - lastNeeded > SPARE_FOR.toNanos()) {
      Streams.findLast(workers.stream().filter(worker -> worker.timeOnJob().isZero()))
          .ifPresent(this::dismiss);
    }
    while (workers.size() < needed) {
      Worker worker = hire.get();
      workers.add(worker);
      worker.start();
    }
    pause(LOOK_EVERY);
  }

  private void dismiss(Worker idle) {
    workers.remove(idle);
    idle.close();
  }

  @Override
  protected void release() {
    workers.forEach(Loop::beginClosing);
    workers.forEach(Loop::close);
  }
}
