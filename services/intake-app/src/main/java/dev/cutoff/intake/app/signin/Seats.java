package dev.cutoff.intake.app.signin;

import com.google.common.collect.Comparators;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Rates;
import dev.cutoff.intake.app.access.Admitted;
import dev.cutoff.intake.app.access.Gate;
import dev.cutoff.intake.app.access.Identity;
import dev.cutoff.intake.app.access.OpenIdTokens;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.Refusal;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ListSeatsResponse;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Turns who a provider says that someone is into tokens for all that they are here. */
@Singleton
public final class Seats {
  /** The provider is not asked again before this ends. */
  private static final Duration SESSION_LIFETIME = Duration.ofHours(12);

  private final View view;
  private final Journal journal;
  private final Tokens tokens;
  private final Gate gate;
  private final Rates rates;
  private final Clock clock;

  Seats(View view, Tokens tokens, Gate gate, Rates rates, Clock clock, Journal journal) {
    this.journal = journal;
    this.rates = rates;
    this.view = view;
    this.tokens = tokens;
    this.gate = gate;
    this.clock = clock;
  }

  /** Takes a token that nothing has checked yet. */
  public ListSeatsResponse list(String token) {
    String session =
        gate.ofProvider(token)
            .filter(verified -> !verified.provider().getClientId().isEmpty())
            .map(this::sessionFor)
            .orElse(token);
    Admitted person = gate.admitWithSeats(session);
    ListSeatsResponse.Builder listed = ListSeatsResponse.newBuilder();
    // A coordinator's further names are there only so that removing them ends the session.
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (Caller seat : person.seats().isEmpty() ? List.of(person.holder()) : person.seats()) {
      if (!seat.getRound().isEmpty() || roles.add(seat.getRole())) {
        listed
            .addSeatsBuilder()
            .setHolder(seat)
            .setToken(seat.equals(person.holder()) ? session : tokens.moveTo(session, seat));
      }
    }
    return listed.build();
  }

  /** The same session in another of the person's roles. */
  public String switchRole(String token, Caller holder, List<Caller> seats, String role) {
    return RunMessages.word(holder.getRole()).equals(role)
        ? token
        : tokens.moveTo(
            token,
            seats.stream()
                .filter(
                    seat ->
                        RunMessages.word(seat.getRole()).equals(role) && seat.getRound().isEmpty())
                .findFirst()
                .orElseThrow(Refusal::denied));
  }

  String newSession(Identity person, String fingerprint) {
    Instant now = clock.instant();
    return tokens.issueSession(of(person), fingerprint, now, now.plus(SESSION_LIFETIME));
  }

  /** It is as old as the provider's token, so that whatever ends that ends this. */
  private String sessionFor(OpenIdTokens.Verified token) {
    return tokens.issueSession(
        of(token.identity()),
        token.fingerprint(),
        token.claims().getIssueTime().toInstant(),
        Comparators.min(
            token.claims().getExpirationTime().toInstant(),
            clock.instant().plus(SESSION_LIFETIME)));
  }

  private List<Caller> of(Identity person) {
    // The search reads every round, and until it ends they could be anyone.
    rates.checkRequest(
        Caller.newBuilder()
            .setRole(Role.ROLE_APPLICANT)
            .setUniversity(person.university())
            .setSubject(person.subject())
            .build());
    List<Caller> seats = person.seats(view.current(), journal);
    if (seats.isEmpty()) {
      throw Errors.of(
          Status.Code.PERMISSION_DENIED,
          "Your university knows you as "
              + Words.quote(person.subject())
              + (person.email().isEmpty() || person.email().equals(person.subject())
                  ? ""
                  : " and " + Words.quote(person.email()))
              + ", which names no coordinator and no one person in a round. Tell your coordinator,"
              + " or use your personal link.");
    }
    return seats;
  }
}
