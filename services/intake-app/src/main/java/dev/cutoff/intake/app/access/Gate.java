package dev.cutoff.intake.app.access;

import com.nimbusds.jwt.SignedJWT;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Rates;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.Colleagues;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.University;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.text.ParseException;
import java.time.Instant;
import java.util.Optional;

/**
 * The first thing that every call and every page meets: whose token is this, and may they call now?
 */
@Singleton
public final class Gate {
  private final Tokens tokens;
  private final OpenIdTokens openId;
  private final View view;
  private final Rates rates;

  Gate(Tokens tokens, OpenIdTokens openId, View view, Rates rates) {
    this.tokens = tokens;
    this.openId = openId;
    this.view = view;
    this.rates = rates;
  }

  /** The holder of a token that is good, unrevoked and within its rate; or throws why not. */
  public Caller admit(String token) {
    return admitWithSeats(token).holder();
  }

  public Admitted admitWithSeats(String token) {
    Admitted person = standing(token);
    rates.checkRequest(person.holder());
    return person;
  }

  /** For a call that lasts: throws if its token has ended since. It counts as no request. */
  public void confirm(String token) {
    standing(token);
  }

  private Admitted standing(String token) {
    // A replica that is still replaying has not yet seen every revocation.
    State state = view.isReady() ? view.state() : view.current();
    Credential credential = verify(token);
    Caller caller = credential.holder();
    if (Universities.isRevoked(state, credential.fingerprint(), Instant.MIN)
        || hasEnded(state, caller, credential)
        || credential.seats().stream().anyMatch(seat -> hasEnded(state, seat, credential))) {
      throw ErrorReason.TOKEN_REVOKED.error("The token has been revoked. Ask for a new one.");
    }
    if (Access.UNIVERSITY_ROLES.contains(caller.getRole())) {
      requireOpen(state, caller.getUniversity(), credential.issued());
    }
    if (wasErased(state, caller, credential.issued())) {
      throw Errors.of(Status.Code.UNAUTHENTICATED, "The token's round has been erased.");
    }
    return new Admitted(
        caller,
        credential.seats().stream()
            .filter(seat -> !wasErased(state, seat, credential.issued()))
            .toList(),
        !credential.session().isEmpty());
  }

  private void requireOpen(State state, String id, Instant issued) {
    University university =
        Universities.find(state, id)
            .or(() -> Universities.find(view.current(StreamKey.UNIVERSITIES), id))
            .orElseThrow(
                () ->
                    Errors.of(
                        Status.Code.UNAUTHENTICATED,
                        "There is no university "
                            + Words.quote(id)
                            + ". An operator must add it."));
    if (Universities.lastErasure(state, id).filter(erased -> !issued.isAfter(erased)).isPresent()) {
      throw ErrorReason.TOKEN_REVOKED.error(
          "The token is of a university that has been erased. Ask for a new one.");
    }
    if (university.getClosed()) {
      throw ErrorReason.UNIVERSITY_CLOSED.error(
          "The operator has closed your university here. Ask them to open it again.");
    }
  }

  private boolean hasEnded(State state, Caller holder, Credential credential) {
    return Universities.isRevoked(state, Credential.fingerprint(holder), credential.issued())
        || Universities.isRevoked(state, tokens.keyedFingerprint(holder), credential.issued())
        || (!holder.getRound().isEmpty()
            && Universities.isRevoked(
                state, tokens.keyedFingerprintInRound(holder), credential.issued()))
        || (holder.getRole() == Role.ROLE_COORDINATOR && wasRemoved(state, holder, credential));
  }

  /**
   * A sign-in can race a removal, so only a token from the operator may be newer than one and
   * count.
   */
  private static boolean wasRemoved(State state, Caller holder, Credential credential) {
    return Colleagues.lastRemoval(state, holder.getUniversity(), holder.getSubject())
            .filter(removal -> !credential.issued().isAfter(removal))
            .isPresent()
        || (!credential.seats().isEmpty()
            && Colleagues.isRemoved(state, holder.getUniversity(), holder.getSubject()));
  }

  /** A new round of the same name may give the same ids to other people. */
  private static boolean wasErased(State state, Caller holder, Instant issued) {
    return !holder.getRound().isEmpty()
        && new RoundState(
                state, StreamKey.of(new RoundName(holder.getUniversity(), holder.getRound())))
            .lastErasure()
            .filter(erased -> !issued.isAfter(erased))
            .isPresent();
  }

  /** What a token's signature proves, whoever issued it. */
  Credential verify(String token) {
    return ofProvider(token).map(openId::credential).orElseGet(() -> tokens.verify(token));
  }

  /** Nothing for a token that names the built-in issuer. */
  public Optional<OpenIdTokens.Verified> ofProvider(String token) {
    if (token.length() > BearerToken.LONGEST) {
      throw BearerToken.tooLong(token).asRuntimeException();
    }
    if (tokens.knows(token)) {
      return Optional.empty();
    }
    try {
      SignedJWT signed = SignedJWT.parse(token);
      return Tokens.ISSUER.equals(signed.getJWTClaimsSet().getIssuer())
          ? Optional.empty()
          : Optional.of(openId.verify(signed));
    } catch (ParseException malformed) {
      throw Tokens.notValid();
    }
  }
}
