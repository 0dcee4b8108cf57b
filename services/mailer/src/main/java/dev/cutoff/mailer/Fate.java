package dev.cutoff.mailer;

import dev.cutoff.round.mail.Addressee;
import dev.cutoff.v1.DeliveryState;

/** What became of one try at one mail. */
record Fate(DeliveryState state, String reason, String addressKey) {
  static final Fate SENT = new Fate(DeliveryState.DELIVERY_STATE_SENT, "");
  static final Fate FILED = new Fate(DeliveryState.DELIVERY_STATE_FILED, "");

  private Fate(DeliveryState state, String reason) {
    this(state, reason, "");
  }

  Fate at(Addressee reader) {
    return new Fate(state, reason, Addressee.keyOf(reader.email()));
  }

  static Fate deferred(String reason) {
    return new Fate(DeliveryState.DELIVERY_STATE_DEFERRED, reason);
  }

  static Fate refused(String reason) {
    return new Fate(DeliveryState.DELIVERY_STATE_REFUSED, reason);
  }

  static Fate notSent(String reason) {
    return new Fate(DeliveryState.DELIVERY_STATE_NOT_SENT, reason);
  }
}
