package dev.cutoff.core.halt.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which long work ends early. Every loop that can take more than one pass over a
 * market calls {@link #check}, and whoever has a reason to stop runs the work through {@link
 * #unless}. Reasons nest, and belong to the thread. Interrupting the thread is always one.
 *
 * <p>Halted work is left as it was, so use nothing that it was changing.
 */
public final class Halt {
  private static final ThreadLocal<@Nullable Halt> INNERMOST = new ThreadLocal<>();
  private static final int STEPS_BETWEEN_CHECKS = 256;
  private static final Duration POLL = Duration.ofMillis(20);

  private final @Nullable Halt outer;
  private final BooleanSupplier reason;
  private volatile boolean hasEnded;

  private Halt(@Nullable Halt outer, BooleanSupplier reason) {
    this.outer = outer;
    this.reason = reason;
  }

  /** The work's result, or nothing if it was halted for this reason, which must be quick to ask. */
  public static <T> Optional<T> unless(BooleanSupplier reason, Supplier<T> work) {
    Halt halt = new Halt(INNERMOST.get(), reason);
    INNERMOST.set(halt);
    try {
      return Optional.of(work.get());
    } catch (Halted halted) {
      if (!halt.equals(halted.by)) {
        throw halted;
      }
      return Optional.empty();
    } finally {
      halt.hasEnded = true;
      INNERMOST.set(halt.outer);
    }
  }

  /** The same for work without a result; returns whether it came to its end. */
  public static boolean finishesUnless(BooleanSupplier reason, Runnable work) {
    return unless(
            reason,
            () -> {
              work.run();
              return true;
            })
        .isPresent();
  }

  /** A reason that holds once so much time has passed. */
  public static BooleanSupplier after(Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    return () -> System.nanoTime() - deadline >= 0;
  }

  /** Throws a {@link CancellationException} if any reason holds. */
  public static void check() {
    Halted halted = due();
    if (halted != null) {
      throw halted;
    }
  }

  /**
   * The same for steps too small to be worth a check each: at the first, and then now and again.
   */
  public static void checkAt(int step) {
    if (step % STEPS_BETWEEN_CHECKS == 1) {
      check();
    }
  }

  /** For work in native code, which must be told to stop. */
  public static boolean isDue() {
    return due() != null;
  }

  private static @Nullable Halted due() {
    if (Thread.currentThread().isInterrupted()) {
      return new Halted(null);
    }
    for (Halt halt = INNERMOST.get(); halt != null; halt = halt.outer) {
      if (halt.reason.getAsBoolean()) {
        return new Halted(halt);
      }
    }
    return null;
  }

  /**
   * Starts work on another thread, where it ends with the present work. The result waits for it.
   */
  public static <T> Supplier<T> beside(Supplier<T> work) {
    Halt present = INNERMOST.get();
    FutureTask<Optional<T>> task =
        new FutureTask<>(() -> unless(() -> present != null && present.hasEnded, work));
    Thread thread = new Thread(task, Thread.currentThread().getName() + "-beside");
    thread.setDaemon(true);
    thread.start();
    return () -> {
      try {
        return await(task).orElseThrow(() -> new Halted(null));
      } finally {
        thread.interrupt();
      }
    };
  }

  private static <T> T await(Future<T> task) {
    while (true) {
      check();
      try {
        return task.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillWorking) {
        // The reasons are asked again.
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
          throw error;
        }
        throw failed.getCause() instanceof RuntimeException own
            ? own
            : new IllegalStateException(failed);
      }
    }
  }

  private static final class Halted extends CancellationException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Halt by;

    Halted(@Nullable Halt by) {
      super("The work was stopped.");
      this.by = by;
    }
  }
}
