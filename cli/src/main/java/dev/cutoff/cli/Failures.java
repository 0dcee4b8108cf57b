package dev.cutoff.cli;

import com.google.common.base.Throwables;
import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Flags;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.files.BadInput;
import dev.cutoff.platform.SetupException;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;

/** Says what went wrong, without a stack trace. */
final class Failures {
  private Failures() {}

  /** Prints the failure and returns the exit status for it. */
  static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof BadInput bad) {
      bad.problems().forEach(problem -> err.println(problem.placed().worded(Flags::of)));
      if (bad.count() > 1) {
        err.println(
            bad.count()
                + " faults"
                + (bad.count() > bad.problems().size()
                    ? ", of which " + bad.problems().size() + " are listed"
                    : "")
                + ". Nothing was written.");
      }
      return Exit.BAD_INPUT;
    }
    if (failure instanceof SetupException
        || failure instanceof RoomPacking.TooIntricate
        || failure instanceof CannotSolve) {
      err.println(
          failure instanceof CannotSolve refusal
              ? refusal.reason().worded(Flags::of)
              : failure.getMessage());
      return Exit.BAD_INPUT;
    }
    if (failure instanceof StatusRuntimeException refusal) {
      return report(refusal, err);
    }
    err.println(
        "Cutoff failed: "
            + Throwables.getRootCause(failure)
            + ". Set CUTOFF_DEBUG=1 for a stack trace to report.");
    if (System.getenv("CUTOFF_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return Exit.SERVICE;
  }

  private static int report(StatusRuntimeException refusal, PrintWriter err) {
    Status status = refusal.getStatus();
    if (status.getCause() != null || status.getCode() == Status.Code.DEADLINE_EXCEEDED) {
      err.println(
          "The service could not be reached ("
              + Throwables.getRootCause(refusal).getMessage()
              + "). Check --server, and that it is running.");
      return Exit.SERVICE;
    }
    err.println("The service refused: " + status.getDescription());
    Errors.violations(refusal).stream()
        .skip(1)
        .forEach(
            violation -> err.println(violation.getField() + ": " + violation.getDescription()));
    return Exit.SERVICE;
  }
}
