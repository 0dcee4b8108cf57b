package dev.cutoff.search.internal;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.search.SearchObserver;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A search's time, and the running of CP-SAT within it. */
public final class Effort implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(20);

  /** How long work may go on once the search is over, to hand in what it has found. */
  private static final Duration GRACE = Duration.ofMillis(500);

  private final LongSupplier nanoTime;
  private final long deadline;
  private final SearchObserver observer;
  private final ExecutorService solverThread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "cp-sat");
            thread.setDaemon(true);
            return thread;
          });
  private long nextQuestion;
  private boolean over;
  private long overSince;

  public Effort(Duration timeLimit, SearchObserver observer) {
    this(timeLimit, observer, System::nanoTime);
  }

  public Effort(Duration timeLimit, SearchObserver observer, LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.observer = observer;
    nextQuestion = nanoTime.getAsLong();
    deadline = nextQuestion + timeLimit.toNanos();
  }

  /** Loads the solver's native code, which a search that ends early never needs. */
  public static CpModel newModel() {
    Loader.loadNativeLibraries();
    return new CpModel();
  }

  /** One worker, which makes it repeatable, with a limit in CP-SAT's own measure of work. */
  public static CpSolver newSolver(double workLimit, int seed) {
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setNumWorkers(1)
        .setMaxDeterministicTime(workLimit)
        .setRandomSeed(seed)
        .setLinearizationLevel(2)
        .setCatchSigintSignal(false);
    return solver;
  }

  /** The same for a tied model, where the full linear relaxation at once beats probing for more. */
  public static CpSolver newLeanSolver(double workLimit, int seed) {
    CpSolver solver = newSolver(workLimit, seed);
    solver
        .getParameters()
        .setAddLpConstraintsLazily(false)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0);
    return solver;
  }

  /** Whether to begin nothing more. */
  public boolean isOver() {
    Halt.check();
    return isOverAt(nanoTime.getAsLong());
  }

  /** Searches until the work ends, or is halted because the search has been over for a while. */
  public void spendOn(Runnable work) {
    Halt.finishesUnless(this::isOverdue, work);
  }

  /** The same for work with a result. */
  public <T> Optional<T> attempt(Supplier<T> work) {
    return Halt.unless(this::isOverdue, work);
  }

  private boolean isOverdue() {
    long now = nanoTime.getAsLong();
    return isOverAt(now) && now - overSince >= GRACE.toNanos();
  }

  private boolean isOverAt(long now) {
    if (over) {
      return true;
    }
    if (now - nextQuestion >= 0) {
      nextQuestion = now + POLL.toNanos();
      over = observer.shouldStop();
    }
    over |= now - deadline >= 0;
    overSince = now;
    return over;
  }

  public CpSolverStatus solve(CpSolver solver, CpModel model) {
    return solve(solver, model, null, () -> false);
  }

  /** Solves on a second thread, while this one keeps asking whether it is {@code enough}. */
  public CpSolverStatus solve(
      CpSolver solver,
      CpModel model,
      @Nullable CpSolverSolutionCallback callback,
      BooleanSupplier enough) {
    Future<CpSolverStatus> solving = solverThread.submit(() -> solver.solve(model, callback));
    try {
      while (true) {
        try {
          CpSolverStatus status = solving.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
          if (status == CpSolverStatus.MODEL_INVALID) {
            // Callers would take it for a time-out, and advise more time, which cannot help.
            throw new IllegalStateException(
                "The solver rejected the search's model, which is a fault in Cutoff: "
                    + solver.getSolutionInfo().lines().findFirst().orElse(""));
          }
          // However long it took to stop, there is time to take in what it found.
          overSince = nanoTime.getAsLong();
          return status;
        } catch (TimeoutException stillSolving) {
          if (Halt.isDue() || isOverAt(nanoTime.getAsLong()) || enough.getAsBoolean()) {
            solver.stopSearch();
          }
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interrupted);
    } catch (ExecutionException failure) {
      throw new IllegalStateException(failure.getCause());
    } finally {
      solver.stopSearch();
    }
  }

  public static boolean hasSolution(CpSolverStatus status) {
    return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
  }

  /** The whole-number bound behind CP-SAT's double, erring upwards. */
  public static int wholeBound(double bound) {
    return (int) Math.floor(bound + 0.25);
  }

  @Override
  public void close() {
    solverThread.shutdown();
  }
}
