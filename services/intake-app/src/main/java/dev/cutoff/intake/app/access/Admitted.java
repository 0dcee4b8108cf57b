package dev.cutoff.intake.app.access;

import dev.cutoff.platform.access.Credential;
import dev.cutoff.v1.Caller;
import java.util.List;

/**
 * Someone whose token is good.
 *
 * @param seats those of the token's {@linkplain Credential#seats seats} that still stand
 * @param isSession whether the token comes from a sign-in at a provider, and not from a link
 */
public record Admitted(Caller holder, List<Caller> seats, boolean isSession) {
  /** Who the holder is in this round. */
  public Caller holderIn(String round) {
    return seats.stream()
        .filter(seat -> seat.getRole() == holder.getRole() && seat.getRound().equals(round))
        .findFirst()
        .orElse(holder);
  }
}
