package dev.cutoff.intake.app;

import com.google.protobuf.Timestamp;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Protos;
import java.time.Instant;
import java.util.Optional;

/** What a round lets each role do now. The fold enforces it; this tells it in advance. */
public final class Windows {
  private Windows() {}

  public static boolean hasStages(Round round) {
    return Openings.hasStages(RoundSetup.of(round));
  }

  public static boolean isOpen(Round round, Role role) {
    return Openings.closure(RoundSetup.of(round), role, Instant.now()).isEmpty();
  }

  public static Optional<Timestamp> deadline(Round round, Role role) {
    return Openings.deadline(RoundSetup.of(round), role);
  }

  public static boolean hasPassed(Timestamp deadline) {
    return !Instant.now().isBefore(Protos.instant(deadline));
  }

  /** Whether supervisors can add projects, and change more than their words. */
  public static boolean takesProposals(RoundStage stage) {
    return stage == RoundStage.ROUND_STAGE_SET_UP || stage == RoundStage.ROUND_STAGE_PROJECTS;
  }
}
