package dev.cutoff.mailer;

import com.google.common.base.Strings;
import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.events.v1.MailNoted;
import dev.cutoff.platform.Headroom;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.round.mail.Addressee;
import dev.cutoff.round.mail.Dues;
import dev.cutoff.round.mail.Letters;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.DeliveryState;
import dev.cutoff.v1.Letter;
import dev.cutoff.v1.MailKind;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import jakarta.mail.MessagingException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Uses a turn: sends each mail that is due, and notes its fate before it begins the next. */
@Singleton
record Courier(
    Outlet outlet,
    Messages messages,
    Restores restores,
    Pace pace,
    Tokens tokens,
    Headroom headroom,
    MeterRegistry metrics,
    Clock clock) {
  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

  /** Then other mailings get a chance, such as a lost link behind ten thousand results. */
  private static final Duration LONGEST_TURN = Duration.ofSeconds(10);

  private static final Duration LOST_LINK_WANTED_FOR = Duration.ofDays(1);
  private static final int SETBACKS_BEFORE_DEFERRAL = 2;

  /** For longer than this, the connection is not kept open. */
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(1_200);

  void use(Turn turn) {
    MailingRecord mailing = turn.mailing();
    if (restores.isFromBackup(mailing)) {
      turn.stopMailing(
          "The data was restored from a backup, so some of this mail may have gone already. Ask"
              + " again for any that is still needed.");
      return;
    }
    if (mailing.getRequest().getKind() == MailKind.MAIL_KIND_LOST_LINK
        && Protos.instant(mailing.getMailing().getCreateTime())
            .plus(LOST_LINK_WANTED_FOR)
            .isBefore(clock.instant())) {
      turn.stopMailing("It could not be sent within a day.");
      return;
    }
    try (Headroom.Claim room = headroom.claim()) {
      long footprint =
          readsWholeMarket(mailing)
              ? turn.round().round().map(RoundRecord::getFootprint).orElse(0L)
              : 0;
      if (!room.tryAdd(footprint)) {
        throw new Setback(
            headroom.refusal(footprint).orElse("The mailer is busy with other large rounds."));
      }
      Optional<Pace.Wait> wait = sendWhatIsDue(turn);
      if (wait.isPresent()) {
        endUntil(turn, wait.get());
      } else {
        // A mailing that has ended needs no note to say so.
        next(turn).ifPresent(later -> turn.end(Protos.instant(later.getRetryTime()), ""));
      }
    } catch (Setback setback) {
      // The server's words about one mail may name its reader.
      LOG.warn(
          "{} is held up: {}",
          mailing.getMailing().getName(),
          Reply.withoutAddresses(Strings.nullToEmpty(setback.getMessage())));
      int earlier = current(turn).map(MailingRecord::getSetbacks).orElse(0);
      turn.end(
          clock.instant().plus(Backoff.afterSetback(earlier)),
          Strings.nullToEmpty(setback.getMessage()));
    }
  }

  private static boolean readsWholeMarket(MailingRecord mailing) {
    MailKind kind = mailing.getRequest().getKind();
    return kind == MailKind.MAIL_KIND_RESULTS || kind == MailKind.MAIL_KIND_REMINDER;
  }

  private void endUntil(Turn turn, Pace.Wait wait) {
    Instant now = clock.instant();
    boolean isLostLink = turn.mailing().getRequest().getKind() == MailKind.MAIL_KIND_LOST_LINK;
    // A lost link goes first, and chance keeps one large mailing from always passing another.
    Instant due =
        wait.until().plusMillis(isLostLink ? 0 : ThreadLocalRandom.current().nextLong(500, 1_500));
    Instant latest = now.plus(Backoff.LONGEST_SETBACK);
    turn.end(
        Comparators.min(due, latest),
        due.isAfter(latest)
            ? "The operator allows "
                + wait.limit()
                + ". More go from "
                + wait.until().truncatedTo(ChronoUnit.SECONDS)
                + "."
            : "");
  }

  /** Returns how long to wait, if it was the pace that ended the turn. */
  private Optional<Pace.Wait> sendWhatIsDue(Turn turn) throws Setback {
    try (Outlet.Connection connection = outlet.open()) {
      Instant end = clock.instant().plus(LONGEST_TURN);
      Optional<RoundView> round = Optional.empty();
      Doubts doubts = new Doubts();
      while (turn.mayBeginMail() && clock.instant().isBefore(end)) {
        Instant now = clock.instant();
        round = round.isEmpty() ? turn.view(now) : round.get().at(now);
        Optional<DeliveryRecord> due =
            next(turn).filter(delivery -> !now.isBefore(Protos.instant(delivery.getRetryTime())));
        if (round.isEmpty() || due.isEmpty()) {
          break;
        }
        Optional<String> objection =
            new Dues(round.get()).objection(turn.mailing().getRequest(), due.get());
        Optional<Pace.Wait> wait = objection.isPresent() ? Optional.empty() : pace.take(now);
        if (wait.isPresent()) {
          Duration pause = Duration.between(now, wait.get().until());
          if (pause.compareTo(LONGEST_PAUSE) > 0) {
            return wait;
          }
          Uninterruptibles.sleepUninterruptibly(pause);
          continue;
        }
        Fate fate =
            objection.isPresent()
                ? Fate.notSent(objection.get())
                : sendOrDefer(connection, round.get(), turn, due.get());
        if (!note(turn, due.get(), fate)) {
          break;
        }
        doubts.after(due.get(), fate).forEach((earlier, refusal) -> note(turn, earlier, refusal));
      }
      return Optional.empty();
    }
  }

  private static Optional<MailingRecord> current(Turn turn) {
    return turn.round()
        .mail()
        .mailing(turn.mailing().getNumber())
        .filter(mailing -> mailing.getId().equals(turn.mailing().getId()));
  }

  private static Optional<DeliveryRecord> next(Turn turn) {
    return current(turn)
        .filter(mailing -> !mailing.hasStopTime())
        .flatMap(mailing -> turn.round().mail().next(mailing.getNumber()));
  }

  /** A mail over which turn after turn breaks down must not hold up those behind it. */
  private Fate sendOrDefer(
      Outlet.Connection connection, RoundView round, Turn turn, DeliveryRecord delivery)
      throws Setback {
    try {
      return send(connection, round, turn.mailing(), delivery);
    } catch (Setback setback) {
      if (setback.overOneMail
          && current(turn).map(MailingRecord::getSetbacks).orElse(0) >= SETBACKS_BEFORE_DEFERRAL) {
        note(
            turn,
            delivery,
            Fate.deferred(Strings.nullToEmpty(setback.getMessage())),
            !setback.isTheSenders);
      }
      throw setback;
    }
  }

  private Fate send(
      Outlet.Connection connection, RoundView round, MailingRecord mailing, DeliveryRecord delivery)
      throws Setback {

    Addressee reader =
        Addressee.find(
                round.market(), delivery.getRecipient().getRole(), delivery.getRecipient().getId())
            .orElseThrow();
    Letter letter =
        Letters.write(round, mailing.getRequest(), reader, tokenOf(round.name(), reader));
    try {
      return connection
          .send(
              messages.of(letter, mailing.getId() + "." + delivery.getIndex(), clock.instant()),
              mailing,
              delivery)
          .at(reader);
    } catch (MessagingException unusable) {
      return Fate.refused("The address cannot be mailed. " + unusable.getMessage() + ".");
    }
  }

  /** Made at the last moment, so that it is stored nowhere. */
  private String tokenOf(RoundName round, Addressee reader) {
    return tokens.issue(
        Caller.newBuilder()
            .setRole(reader.role())
            .setSubject(reader.id())
            .setUniversity(round.university())
            .setRound(round.round())
            .build(),
        Tokens.LINK_LIFETIME);
  }

  private boolean note(Turn turn, DeliveryRecord delivery, Fate fate) {
    return note(turn, delivery, fate, true);
  }

  private boolean note(Turn turn, DeliveryRecord delivery, Fate fate, boolean mayGiveUp) {
    MailNoted.Builder noted =
        MailNoted.newBuilder()
            .setRecipient(delivery.getIndex())
            .setState(fate.state())
            .setReason(fate.reason())
            .setAddressKey(fate.addressKey());
    if (fate.state() == DeliveryState.DELIVERY_STATE_DEFERRED) {
      Instant now = clock.instant();
      Instant asked = Protos.instant(turn.mailing().getMailing().getCreateTime());
      if (mayGiveUp
          && delivery.getDeferrals() >= Backoff.FEWEST_TRIES
          && now.isAfter(asked.plus(Backoff.GIVE_UP_AFTER))) {
        noted
            .setState(DeliveryState.DELIVERY_STATE_REFUSED)
            .setReason(
                "Still deferred after "
                    + Backoff.GIVE_UP_AFTER.toDays()
                    + " days: "
                    + fate.reason());
      } else {
        noted.setRetryTime(
            Protos.timestamp(now.plus(Backoff.afterDeferral(delivery.getDeferrals()))));
      }
    }
    metrics.counter("cutoff.mail", "state", RunMessages.word(noted.getState())).increment();
    // Without its note the mail would go again, so this waits for Kafka.
    while (true) {
      try {
        return turn.note(noted);
      } catch (KafkaException | StatusRuntimeException away) {
        if (turn.isLeaving()) {
          throw away;
        }
        LOG.warn(
            "A mail of {} is not noted yet: {}",
            turn.mailing().getMailing().getName(),
            away.toString());
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(500));
      }
    }
  }
}
