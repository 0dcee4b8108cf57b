package dev.cutoff.mailer;

import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.v1.DeliveryState;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The refusals in a row, on one connection, that did not say whose trouble they were. If the server
 * then takes a mail, they were those mails' own. If it goes on refusing, they are the sender's.
 */
final class Doubts {
  private static final int MOST_IN_A_ROW = 3;

  private final Map<DeliveryRecord, Fate> open = new LinkedHashMap<>();

  /** Returns the earlier mails that this fate shows to be refused for good. */
  Map<DeliveryRecord, Fate> after(DeliveryRecord delivery, Fate fate) throws Setback {
    Map<DeliveryRecord, Fate> refused = new LinkedHashMap<>();
    if (fate.doubt().isPresent()) {
      open.put(delivery, fate);
      if (open.size() >= MOST_IN_A_ROW) {
        throw new Setback(fate.doubt().get().asProblem());
      }
    } else if (fate.state() == DeliveryState.DELIVERY_STATE_SENT) {
      open.forEach(
          (earlier, doubted) -> {
            if (doubted.doubt().filter(Reply::isPermanent).isPresent()) {
              refused.put(earlier, doubted.confirmed());
            }
          });
      open.clear();
    }
    return refused;
  }
}
