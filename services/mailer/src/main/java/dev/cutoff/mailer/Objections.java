package dev.cutoff.mailer;

import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.events.v1.Recipient;
import dev.cutoff.round.mail.Addressee;
import dev.cutoff.round.mail.Circumstances;
import java.util.Optional;

/** Mail can wait for days. Finds why one is no longer true or needed when its time comes. */
final class Objections {
  private Objections() {}

  static Optional<String> to(
      Circumstances round, MailRequested mailing, Recipient recipient, Addressee reader) {
    if (!reader.hasAddress()) {
      return Optional.of("They no longer have a usable address.");
    }
    return switch (mailing.getKind()) {
      case MAIL_KIND_REMINDER -> unless(round.awaits(reader), "They no longer needed a reminder.");
      case MAIL_KIND_RESULTS -> toResults(round, mailing, recipient, reader);
      case MAIL_KIND_LOST_LINK ->
          unless(
              Addressee.keyOf(reader.email()).equals(mailing.getAddressKey()),
              "Their address has changed since the link was asked for.");
      default -> Optional.empty();
    };
  }

  private static Optional<String> toResults(
      Circumstances round, MailRequested mailing, Recipient recipient, Addressee reader) {
    if (round
        .places()
        .filter(places -> places.news(reader).equals(recipient.getNews()))
        .isEmpty()) {
      return Optional.of("Their result changed before this could be sent. Mail the results again.");
    }
    if (round.hasDeclined(reader)) {
      return Optional.of("They had declined the place already.");
    }
    DeliveryRecord told = round.mail().mailbox(reader.role(), reader.id()).getTold();
    return unless(
        mailing.getAgain() || round.hasNews(reader, told),
        "They had been mailed this result already.");
  }

  private static Optional<String> unless(boolean holds, String objection) {
    return holds ? Optional.empty() : Optional.of(objection);
  }
}
