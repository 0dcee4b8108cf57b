package dev.cutoff.round.fold;

import com.google.protobuf.Timestamp;
import dev.cutoff.cache.v1.DeliveryPlace;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.LostLinkTimes;
import dev.cutoff.cache.v1.MailSummary;
import dev.cutoff.cache.v1.Mailbox;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.Delivery;
import dev.cutoff.v1.DeliveryState;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Protos;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Reads what the fold knows of one round's mail. */
public final class MailState {
  // Stored verdicts rest on these limits on lost links.
  static final int MOST_LINKS_A_DAY = 5;
  private static final Duration BETWEEN_LINKS = Duration.ofMinutes(5);

  private final State state;
  private final StreamKey stream;

  MailState(State state, StreamKey stream) {
    this.state = state;
    this.stream = stream;
  }

  /** Visits the mailings of all rounds that have mail waiting. */
  public static void forEachOpen(State state, BiConsumer<StreamKey, MailingRecord> action) {
    state.forEach(
        MailKeys.OUTBOX,
        (key, value) -> {
          int slash = key.lastIndexOf('/');
          StreamKey stream = new StreamKey(key.substring(MailKeys.OUTBOX.length(), slash));
          new MailState(state, stream)
              .mailing(HexFormat.fromHexDigits(key, slash + 1, key.length()))
              .ifPresent(mailing -> action.accept(stream, mailing));
        });
  }

  /** The order of {@link #latest}. */
  public static String personKey(Role role, String id) {
    return role.getNumber() + "/" + id;
  }

  public static boolean isPending(DeliveryState state) {
    return state == DeliveryState.DELIVERY_STATE_WAITING
        || state == DeliveryState.DELIVERY_STATE_DEFERRED;
  }

  public MailSummary summary() {
    return state
        .find(MailKeys.summary(stream), MailSummary.parser())
        .orElse(MailSummary.getDefaultInstance());
  }

  public Optional<MailingRecord> mailing(int number) {
    return state.find(MailKeys.mailing(stream, number), MailingRecord.parser());
  }

  /** Up to {@code most} mailings below the given number, newest first. */
  public List<Mailing> mailings(int below, boolean withLostLinks, int most) {
    List<Mailing> found = new ArrayList<>();
    state.scan(
        MailKeys.mailings(stream),
        MailKeys.mailing(stream, Math.max(0, below - 1)),
        (key, value) -> {
          Mailing mailing = Protos.parse(MailingRecord.parser(), value).getMailing();
          if (withLostLinks || mailing.getKind() != MailKind.MAIL_KIND_LOST_LINK) {
            found.add(mailing);
          }
          return found.size() < most;
        });
    return found;
  }

  /** The mail that is due first, even if that is still to come. */
  public Optional<DeliveryRecord> next(int mailing) {
    List<Integer> first = new ArrayList<>(1);
    String queue = MailKeys.queue(stream, mailing);
    state.scan(queue, queue, (key, value) -> !first.add(MailKeys.indexOfQueued(key)));
    return first.stream().findFirst().flatMap(index -> record(mailing, index));
  }

  Optional<DeliveryRecord> record(int mailing, int index) {
    return state.find(MailKeys.delivery(stream, mailing, index), DeliveryRecord.parser());
  }

  public Optional<Delivery> delivery(int mailing, int index) {
    return mailing(mailing)
        .flatMap(found -> record(mailing, index).map(record -> shown(found, record)));
  }

  private static Delivery shown(MailingRecord mailing, DeliveryRecord record) {
    boolean stopped = mailing.hasStopTime() && isPending(record.getState());
    return Delivery.newBuilder()
        .setMailing(mailing.getMailing().getName())
        .setKind(mailing.getMailing().getKind())
        .setRole(record.getRecipient().getRole())
        .setPerson(record.getRecipient().getId())
        .setState(stopped ? DeliveryState.DELIVERY_STATE_NOT_SENT : record.getState())
        .setReason(stopped ? mailing.getMailing().getProblem() : record.getReason())
        .setUpdateTime(stopped ? mailing.getStopTime() : record.getUpdateTime())
        .build();
  }

  /** Every mail to one person. It reads all of the round's. */
  public List<Delivery> allTo(Role role, String id) {
    List<Delivery> found = new ArrayList<>();
    for (int number = 1; number <= summary().getMailings(); number++) {
      MailingRecord mailing = mailing(number).orElse(MailingRecord.getDefaultInstance());
      for (int index = 0; index < mailing.getMailing().getTotal(); index++) {
        record(number, index)
            .filter(
                record ->
                    record.getRecipient().getRole() == role
                        && record.getRecipient().getId().equals(id))
            .ifPresent(record -> found.add(shown(mailing, record)));
      }
    }
    return found;
  }

  /** The latest mail of up to {@code most} people, after the given {@link #personKey}. */
  public List<Delivery> latest(String after, int most) {
    List<Delivery> found = new ArrayList<>();
    String prefix = MailKeys.mailboxes(stream);
    state.scan(
        prefix,
        prefix + after + Keys.ID_END,
        (key, value) -> {
          DeliveryPlace place = Protos.parse(Mailbox.parser(), value).getLatest();
          delivery(place.getMailing(), place.getIndex()).ifPresent(found::add);
          return found.size() < most;
        });
    return found;
  }

  public Mailbox mailbox(Role role, String id) {
    return state
        .find(MailKeys.mailbox(stream, role, id), Mailbox.parser())
        .orElse(Mailbox.getDefaultInstance());
  }

  /** Whether an invitation has gone to them at this address, or is on its way. */
  public boolean isInvited(Role role, String id, String addressKey) {
    Mailbox mailbox = mailbox(role, id);
    return mailbox.getInvitedAt().equals(addressKey)
        || onItsWay(mailbox.getLatestInvitation()).isPresent();
  }

  public boolean hasReminderOnItsWay(Role role, String id) {
    return onItsWay(mailbox(role, id).getLatestReminder()).isPresent();
  }

  /** The last results that have gone to them or are on their way; empty if none. */
  public DeliveryRecord lastResults(Role role, String id) {
    Mailbox mailbox = mailbox(role, id);
    return onItsWay(mailbox.getLatestResults()).orElse(mailbox.getTold());
  }

  private Optional<DeliveryRecord> onItsWay(DeliveryPlace place) {
    return Optional.of(place.getMailing())
        .filter(number -> number != 0)
        .flatMap(this::mailing)
        .filter(mailing -> !mailing.hasStopTime())
        .flatMap(mailing -> record(place.getMailing(), place.getIndex()))
        .filter(record -> isPending(record.getState()));
  }

  /** Whether this address may be sent another lost link at that time. */
  public boolean allowsLostLink(String addressKey, Instant time) {
    List<Timestamp> times = lostLinkTimes(addressKey);
    return times.isEmpty()
        || (!time.isBefore(Protos.instant(times.get(times.size() - 1)).plus(BETWEEN_LINKS))
            && (times.size() < MOST_LINKS_A_DAY
                || !time.isBefore(Protos.instant(times.get(0)).plus(Duration.ofDays(1)))));
  }

  List<Timestamp> lostLinkTimes(String addressKey) {
    return state
        .find(MailKeys.lostLinks(stream, addressKey), LostLinkTimes.parser())
        .map(LostLinkTimes::getTimesList)
        .orElse(List.of());
  }
}
