package dev.cutoff.intake.app;

import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;

/**
 * Who may do what. The university comes from the token; a request's name is only compared to it.
 */
final class Access {
  private Access() {}

  static void requireCoordinator(Caller caller, String university) {
    if (caller.getRole() != Role.ROLE_COORDINATOR
        || !caller.getUniversity().equals(university)
        || !caller.getRound().isEmpty()) {
      throw denied();
    }
  }

  static void requireCoordinator(Caller caller, RoundName round) {
    if (caller.getRole() != Role.ROLE_COORDINATOR || !belongsTo(caller, round)) {
      throw denied();
    }
  }

  private static boolean belongsTo(Caller caller, RoundName round) {
    return caller.getUniversity().equals(round.university())
        && (caller.getRound().isEmpty() || caller.getRound().equals(round.round()));
  }

  private static StatusRuntimeException denied() {
    return Errors.of(Status.Code.PERMISSION_DENIED, "This token does not allow that.");
  }
}
