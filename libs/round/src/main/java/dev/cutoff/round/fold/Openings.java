package dev.cutoff.round.fold;

import com.google.protobuf.Timestamp;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.round.Refusal;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Protos;
import java.time.Instant;
import java.util.Optional;

/** When applicants and supervisors may edit. Stored verdicts rest on this. */
public final class Openings {
  private Openings() {}

  public static boolean hasStages(RoundSettings settings) {
    return settings.getStage() != RoundStage.ROUND_STAGE_UNSPECIFIED;
  }

  /** The moment from which this role can edit no more, if there is one. */
  public static Optional<Timestamp> deadline(RoundSettings settings, Role role) {
    if (role == Role.ROLE_SUPERVISOR && settings.hasSupervisorDeadline()) {
      return Optional.of(settings.getSupervisorDeadline());
    }
    boolean applies =
        role == Role.ROLE_APPLICANT || (role == Role.ROLE_SUPERVISOR && !hasStages(settings));
    return applies && settings.hasDeadline()
        ? Optional.of(settings.getDeadline())
        : Optional.empty();
  }

  /** Why this role cannot edit at this time; nothing if it can. */
  public static Optional<String> closure(RoundSettings settings, Role role, Instant time) {
    return deadline(settings, role)
        .filter(deadline -> hasPassed(deadline, time))
        .map(deadline -> "The round closed at " + Protos.instant(deadline) + ".")
        .or(() -> byStage(settings.getStage(), role));
  }

  /**
   * Refuses an applicant's or a supervisor's edit outside their stages, or from their deadline on.
   */
  public static void requireOpen(RoundSettings settings, Role role, Instant time) {
    closure(settings, role, time)
        .ifPresent(
            reason -> {
              throw Refusal.notNow(reason + " Ask its coordinator to make the change.");
            });
  }

  /** From the deadline on, only a coordinator can answer. */
  public static boolean takesAnswers(OfferTerms terms, Role role, Instant time) {
    return role == Role.ROLE_COORDINATOR || !hasPassed(terms.getAnswerDeadline(), time);
  }

  public static boolean hasPassed(Timestamp deadline, Instant time) {
    return !time.isBefore(Protos.instant(deadline));
  }

  /** Why the stage alone keeps this role from editing; nothing if it does not. */
  public static Optional<String> byStage(RoundStage stage, Role role) {
    if (role != Role.ROLE_APPLICANT && role != Role.ROLE_SUPERVISOR) {
      return Optional.empty();
    }
    Optional<String> ofApplicants =
        Optional.of("Choices are not open.").filter(words -> role == Role.ROLE_APPLICANT);
    return switch (stage) {
      case ROUND_STAGE_UNSPECIFIED, ROUND_STAGE_CHOICES -> Optional.empty();
      case ROUND_STAGE_SET_UP, ROUND_STAGE_PROJECTS, ROUND_STAGE_RANKINGS -> ofApplicants;
      default -> Optional.of("The round has closed for matching.");
    };
  }
}
