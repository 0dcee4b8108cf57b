package dev.cutoff.platform;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.round.Refusal;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one step until closed, and outlasts a broker that is away. */
public abstract class Loop implements Background {
  private static final Logger LOG = LoggerFactory.getLogger(Loop.class);
  private static final Duration PAUSE_AFTER_ERROR = Duration.ofMillis(500);
  private static final Duration LONGEST_CLOSE = Duration.ofSeconds(20);

  private final Thread thread;
  private final CountDownLatch closing = new CountDownLatch(1);
  private volatile @Nullable Throwable failure;

  protected Loop(String name) {
    thread = new Thread(this::run, name);
    thread.setDaemon(true);
  }

  /** Does a little work, and returns within a second or so. */
  protected abstract void step() throws InterruptedException;

  /** Drops what the steps hold. Called after a failed step, and once at the end. */
  protected abstract void release();

  /** Cuts a waiting step short. Called from another thread. */
  protected void wake() {}

  public final void start() {
    thread.start();
  }

  protected final boolean isClosing() {
    return closing.getCount() == 0;
  }

  /** Waits, but not past the start of closing. */
  protected final void pause(Duration length) throws InterruptedException {
    if (closing.await(length.toMillis(), TimeUnit.MILLISECONDS)) {
      LOG.debug("{} is closing", thread.getName());
    }
  }

  @Override
  public final @Nullable Throwable failure() {
    return failure;
  }

  /** Asks the thread to end, without waiting for it. */
  public final void beginClosing() {
    closing.countDown();
    wake();
  }

  @Override
  public final void close() {
    beginClosing();
    Uninterruptibles.joinUninterruptibly(thread, LONGEST_CLOSE);
  }

  private void run() {
    try {
      while (!isClosing()) {
        stepOrRecover();
      }
    } catch (InterruptedException | RuntimeException | Error fatal) {
      LOG.error("{} has stopped", thread.getName(), fatal);
      failure = fatal;
    } finally {
      release();
    }
  }

  private void stepOrRecover() throws InterruptedException {
    try {
      step();
    } catch (KafkaException | StatusRuntimeException | Refusal passing) {
      if (!isClosing()) {
        LOG.warn("{} will try again: {}", thread.getName(), passing.toString());
        release();
        pause(PAUSE_AFTER_ERROR);
      }
    }
  }
}
