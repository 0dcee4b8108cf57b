package dev.cutoff.round.fold;

import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.v1.Role;
import java.util.HexFormat;

/** The layout of the state of mail. All but the outbox lies under its round's stream. */
final class MailKeys {
  /** The mailings of all rounds that have mail waiting. */
  static final String OUTBOX = "outbox/";

  private static final HexFormat HEX = HexFormat.of();

  private MailKeys() {}

  static String outbox(StreamKey stream) {
    return OUTBOX + Keys.stream(stream);
  }

  static String outbox(StreamKey stream, int mailing) {
    return outbox(stream) + HEX.toHexDigits(mailing);
  }

  static String summary(StreamKey stream) {
    return Keys.stream(stream) + "mail";
  }

  static String mailings(StreamKey stream) {
    return Keys.stream(stream) + "mailing/";
  }

  /** Newest first. */
  static String mailing(StreamKey stream, int number) {
    return mailings(stream) + HEX.toHexDigits(~number);
  }

  static String delivery(StreamKey stream, int mailing, int index) {
    return Keys.stream(stream) + "delivery/" + mailing + "/" + index;
  }

  static String queue(StreamKey stream, int mailing) {
    return Keys.stream(stream) + "mail-queue/" + mailing + "/";
  }

  /** Untried mail sorts first, then the deferred by when it is due. */
  static String queued(StreamKey stream, int mailing, DeliveryRecord delivery) {
    return queue(stream, mailing)
        + HEX.toHexDigits(delivery.getRetryTime().getSeconds())
        + HEX.toHexDigits(delivery.getIndex());
  }

  static int indexOfQueued(String key) {
    return HexFormat.fromHexDigits(key, key.length() - 8, key.length());
  }

  static String mailboxes(StreamKey stream) {
    return Keys.stream(stream) + "mailbox/";
  }

  static String mailbox(StreamKey stream, Role role, String id) {
    return mailboxes(stream) + MailState.personKey(role, id);
  }

  static String lostLinks(StreamKey stream, String addressKey) {
    return Keys.stream(stream) + "lost-link/" + addressKey;
  }
}
