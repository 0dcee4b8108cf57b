package dev.cutoff.mailer;

import dev.cutoff.round.mail.Addressee;
import dev.cutoff.v1.DeliveryState;
import java.util.Optional;

/**
 * What became of one try at one mail.
 *
 * @param doubt for a deferred mail, a refusal that may have been the sender's trouble
 */
record Fate(DeliveryState state, String reason, String addressKey, Optional<Reply> doubt) {
  static final Fate SENT = new Fate(DeliveryState.DELIVERY_STATE_SENT, "");
  static final Fate FILED = new Fate(DeliveryState.DELIVERY_STATE_FILED, "");

  private Fate(DeliveryState state, String reason) {
    this(state, reason, "", Optional.empty());
  }

  Fate at(Addressee reader) {
    return new Fate(state, reason, Addressee.keyOf(reader.email()), doubt);
  }

  static Fate inDoubt(Reply reply) {
    return new Fate(DeliveryState.DELIVERY_STATE_DEFERRED, reply.words(), "", Optional.of(reply));
  }

  /** Once the refusal is known to have been this mail's own. */
  Fate confirmed() {
    return new Fate(DeliveryState.DELIVERY_STATE_REFUSED, reason, addressKey, Optional.empty());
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
