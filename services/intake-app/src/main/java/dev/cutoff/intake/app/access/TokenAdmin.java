package dev.cutoff.intake.app.access;

import com.google.protobuf.Empty;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.TokensRevoked;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.IssueTokenResponse;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** Issues and revokes tokens. */
@Singleton
public final class TokenAdmin {
  public static final Duration LINK_LIFETIME = Tokens.LINK_LIFETIME;

  private static final Duration USUAL_LIFETIME = Duration.ofDays(30);
  private static final Duration LONGEST_LIFETIME = Duration.ofDays(366);
  static final int LONGEST_SUBJECT = 256;

  private final Tokens tokens;
  private final Gate gate;
  private final Journal journal;
  private final UniversityAdmin universities;
  private final Clock clock;

  TokenAdmin(Tokens tokens, Gate gate, Journal journal, UniversityAdmin universities, Clock clock) {
    this.tokens = tokens;
    this.gate = gate;
    this.journal = journal;
    this.universities = universities;
    this.clock = clock;
  }

  public IssueTokenResponse issue(Caller caller, IssueTokenRequest request) {
    Caller holder = checked(caller, request.getHolder());
    if (!Access.UNIVERSITY_ROLES.contains(holder.getRole())) {
      throw Errors.invalid(
          "holder.role",
          "Use coordinator, supervisor or applicant. An operator's token is made from the secret,"
              + " with the command token.");
    }
    long seconds =
        request.hasLifetime() ? request.getLifetime().getSeconds() : USUAL_LIFETIME.toSeconds();
    if (seconds < 1 || seconds > LONGEST_LIFETIME.toSeconds()) {
      throw Errors.invalid(
          "lifetime",
          seconds + " seconds is out of range. Use up to " + LONGEST_LIFETIME.toDays() + " days.");
    }
    if (caller.getRole() == Role.ROLE_OPERATOR) {
      universities.existing(holder.getUniversity());
    }
    return IssueTokenResponse.newBuilder()
        .setToken(tokens.issue(holder, Duration.ofSeconds(seconds)))
        .setExpireTime(
            Protos.timestamp(clock.instant().plusSeconds(seconds).truncatedTo(ChronoUnit.SECONDS)))
        .build();
  }

  public Empty revoke(Caller caller, RevokeTokenRequest request) {
    boolean inRound = request.getOnlyInRound() && !request.hasToken();
    if (inRound) {
      RoundName.checkId("holder.round", request.getHolder().getRound());
    }
    String fingerprint =
        request.hasToken()
            ? ofToken(caller, request.getToken())
            : inRound
                ? tokens.keyedFingerprintInRound(checked(caller, request.getHolder()))
                : tokens.keyedFingerprint(
                    checked(caller, request.getHolder().toBuilder().clearRound().build()));
    // This stream is never erased, so an applicant or a supervisor who ends their own token stays
    // unnamed.
    Caller actor =
        caller.getRole() == Role.ROLE_APPLICANT || caller.getRole() == Role.ROLE_SUPERVISOR
            ? caller.toBuilder().clearSubject().clearRound().build()
            : caller;
    journal.append(
        actor,
        StreamKey.UNIVERSITIES,
        Event.newBuilder()
            .setTokensRevoked(
                TokensRevoked.newBuilder()
                    .setFingerprint(fingerprint)
                    .setKeyed(!request.hasToken())
                    .setInRound(inRound)),
        request);
    return Empty.getDefaultInstance();
  }

  private String ofToken(Caller caller, String token) {
    Credential credential;
    try {
      credential = gate.verify(token);
    } catch (StatusRuntimeException refused) {
      throw refused.getStatus().getCode() == Status.Code.UNAVAILABLE
          ? refused
          : Errors.invalid(
              "token", "It is not valid here, or has expired, so there is nothing to revoke.");
    }
    if (!credential.holder().equals(caller)) {
      Access.requireIssuerOf(caller, credential.holder());
    }
    return credential.fingerprint();
  }

  private static Caller checked(Caller caller, Caller given) {
    Caller holder =
        given.getUniversity().isEmpty()
            ? given.toBuilder().setUniversity(caller.getUniversity()).build()
            : given;
    Access.requireIssuerOf(caller, holder);
    if (holder.getRole() == Role.ROLE_UNSPECIFIED
        || holder.getRole() == Role.UNRECOGNIZED
        || holder.getSubject().isBlank()
        || holder.getSubject().length() > LONGEST_SUBJECT) {
      throw Errors.invalid(
          "holder", "Give a role, and a subject of 1 to " + LONGEST_SUBJECT + " characters.");
    }
    if (!holder.getRound().isEmpty()) {
      RoundName.checkId("holder.round", holder.getRound());
    }
    return holder;
  }
}
