package dev.cutoff.mailer;

import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MailJob;
import dev.cutoff.events.v1.MailNoted;
import dev.cutoff.events.v1.MailStopped;
import dev.cutoff.events.v1.MailTurnNoted;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.view.Results;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * One mailer's sole right to send a mailing's mail, for a while. The fold grants it, so a job that
 * is doubled sends nothing twice. It lapses unless it is prolonged, so another takes over from a
 * mailer that has died.
 */
final class Turn {
  static final Duration PROLONG_EVERY = Duration.ofSeconds(2);

  private static final Duration LEASE = Duration.ofSeconds(10);

  /** No mail is begun this close to the lease's end, since clocks differ. */
  private static final Duration MARGIN = Duration.ofSeconds(3);

  private final EventLog log;
  private final View view;
  private final Clock clock;
  private final StreamKey stream;
  private final MailingRecord mailing;
  private volatile Instant safeUntil = Instant.MIN;
  private volatile boolean leaving;

  private Turn(EventLog log, View view, Clock clock, StreamKey stream, MailingRecord mailing) {
    this.log = log;
    this.view = view;
    this.clock = clock;
    this.stream = stream;
    this.mailing = mailing;
  }

  /** The turn that a job calls for, unless it is stale or another mailer is first. */
  static Optional<Turn> begin(MailJob job, EventLog log, View view, Clock clock) {
    StreamKey stream = new StreamKey(job.getStream());
    return new RoundState(view.current(stream), stream)
        .mail()
        .mailing(job.getMailing())
        .filter(
            mailing -> mailing.getTurn() + 1 == job.getTurn() && isDue(mailing, clock.instant()))
        .map(mailing -> new Turn(log, view, clock, stream, mailing))
        .filter(turn -> turn.lease(MailTurnNoted.Kind.KIND_BEGAN));
  }

  static boolean isDue(MailingRecord mailing, Instant now) {
    return mailing.getMailing().getWaiting() > 0
        && !now.isBefore(Protos.instant(mailing.getNextTurnTime()));
  }

  /** As it stood when the turn began. */
  MailingRecord mailing() {
    return mailing;
  }

  /** The round with every note of this turn, and all that came before them. */
  RoundState round() {
    return new RoundState(view.state(), stream);
  }

  /** Nothing if the round has been erased. */
  Optional<RoundView> view(Instant now) {
    return RoundView.find(
        view.state(),
        RoundName.parse(
            "mailing",
            ChildName.parse("mailing", mailing.getMailing().getName(), "mailings").parent()),
        now,
        Results.forOneJob());
  }

  boolean mayBeginMail() {
    return !leaving && clock.instant().isBefore(safeUntil);
  }

  /** Lets the mail in flight finish, and no other begin. */
  void leave() {
    leaving = true;
  }

  boolean isLeaving() {
    return leaving;
  }

  void prolong() {
    if (!lease(MailTurnNoted.Kind.KIND_GOES_ON)) {
      safeUntil = Instant.MIN;
    }
  }

  private boolean lease(MailTurnNoted.Kind kind) {
    Instant until = clock.instant().plus(LEASE);
    boolean granted = commit(Event.newBuilder().setMailTurnNoted(noted(kind, until)));
    if (granted) {
      safeUntil = until.minus(MARGIN);
    }
    return granted;
  }

  /** Whether the fold took the note. */
  boolean note(MailNoted.Builder noted) {
    return commit(Event.newBuilder().setMailNoted(noted.setMailing(mailing.getNumber())));
  }

  void end(Instant nextTurn, String problem) {
    commit(
        Event.newBuilder()
            .setMailTurnNoted(noted(MailTurnNoted.Kind.KIND_ENDED, nextTurn).setProblem(problem)));
  }

  void stopMailing(String reason) {
    commit(
        Event.newBuilder()
            .setMailStopped(
                MailStopped.newBuilder().setMailing(mailing.getNumber()).setReason(reason)));
  }

  private MailTurnNoted.Builder noted(MailTurnNoted.Kind kind, Instant until) {
    return MailTurnNoted.newBuilder()
        .setMailing(mailing.getNumber())
        .setTurn(mailing.getTurn() + 1)
        .setKind(kind)
        .setUntil(Protos.timestamp(until));
  }

  private boolean commit(Event.Builder event) {
    EventLog.Receipt receipt = log.to(stream, mailing.getId()).commit(event);
    return new RoundState(view.including(receipt.partition(), receipt.offset()), stream)
        .verdict(receipt.key())
        .filter(verdict -> verdict.getCode() == Status.Code.OK.value())
        .isPresent();
  }
}
