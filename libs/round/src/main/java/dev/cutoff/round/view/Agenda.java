package dev.cutoff.round.view;

import com.google.protobuf.Timestamp;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Protos;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** What a round lets one role do at one instant. It knows nothing of the round's entries. */
public final class Agenda {
  /** A deadline that is worth showing. */
  public record Deadline(Timestamp time, boolean hasPassed) {}

  /** How long before its date of erasure a round warns of it. */
  public static final Duration ERASURE_NOTICE = Duration.ofDays(30);

  private final RoundRecord round;
  private final Role role;
  private final Instant now;

  Agenda(RoundRecord round, Role role, Instant now) {
    this.round = round;
    this.role = role;
    this.now = now;
  }

  public Agenda of(Role other) {
    return new Agenda(round, other, now);
  }

  public boolean hasStages() {
    return Openings.hasStages(round.getSettings());
  }

  /** Whether they can edit their part. */
  public boolean isOpen() {
    return Openings.closure(round.getSettings(), role, now).isEmpty();
  }

  /** Whether choices have yet to open, so that projects may still change in any way. */
  public boolean gathersProjects() {
    RoundStage stage = round.getSettings().getStage();
    return stage == RoundStage.ROUND_STAGE_SET_UP || stage == RoundStage.ROUND_STAGE_PROJECTS;
  }

  /** Whether they can add projects, and change more than their words. */
  public boolean mayPropose() {
    return role == Role.ROLE_COORDINATOR || (mayEditProjects() && gathersProjects());
  }

  /** Whether they can at least reword their projects. */
  public boolean mayEditProjects() {
    return role == Role.ROLE_COORDINATOR
        || (role == Role.ROLE_SUPERVISOR && hasStages() && isOpen());
  }

  public boolean mayRank() {
    return role == Role.ROLE_COORDINATOR
        || (role == Role.ROLE_SUPERVISOR && isOpen() && hasRankings());
  }

  /** Whether rankings play a part, and there can be anyone to rank. */
  public boolean showsRankings() {
    return hasRankings() && !gathersProjects();
  }

  /** Whether a supervisor who has applicants to rank is waited for. */
  public boolean awaitsRankings() {
    return round.getPublishedRun() == 0 && of(Role.ROLE_SUPERVISOR).mayRank();
  }

  private boolean hasRankings() {
    return !round.getSettings().getPlan().getWithoutRankings();
  }

  public boolean mayAnswer() {
    return role != Role.ROLE_READER
        && round.hasOffers()
        && Openings.takesAnswers(round.getOffers(), role, now);
  }

  /** Whether answers were asked for, and their deadline has passed. */
  public boolean haveAnswersClosed() {
    return round.hasOffers() && hasPassed(round.getOffers().getAnswerDeadline());
  }

  /** The date on which the round is erased, once that is near. */
  public Optional<Timestamp> nearErasure() {
    return Optional.of(round.getSettings().getEraseTime())
        .filter(
            time ->
                round.getSettings().hasEraseTime()
                    && !Protos.instant(time).isAfter(now.plus(ERASURE_NOTICE)));
  }

  public boolean hasPassed(Timestamp time) {
    return Openings.hasPassed(time, now);
  }

  /** Nothing if the round has moved past their stages before it came. */
  public Optional<Deadline> deadline() {
    boolean isOvertaken =
        !gathersProjects() && Openings.byStage(round.getSettings().getStage(), role).isPresent();
    return Openings.deadline(round.getSettings(), role)
        .map(time -> new Deadline(time, hasPassed(time)))
        .filter(deadline -> deadline.hasPassed() || !isOvertaken);
  }
}
