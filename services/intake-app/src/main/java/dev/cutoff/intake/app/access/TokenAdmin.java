package dev.cutoff.intake.app.access;

import com.google.protobuf.Empty;
import com.google.protobuf.Timestamp;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.TokensRevoked;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.AccessRecord;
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
import java.util.function.BiFunction;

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
  private final AccessRecords records;

  TokenAdmin(
      Tokens tokens,
      Gate gate,
      Journal journal,
      UniversityAdmin universities,
      Clock clock,
      AccessRecords records) {
    this.records = records;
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
          "Use coordinator, reader, supervisor or applicant. An operator's token is made from the"
              + " secret, with the command token.");
    }
    long seconds =
        request.hasLifetime() ? request.getLifetime().getSeconds() : USUAL_LIFETIME.toSeconds();
    if (seconds < 1 || seconds > LONGEST_LIFETIME.toSeconds()) {
      throw Errors.invalid(
          "lifetime",
          seconds + " seconds is out of range. Use up to " + LONGEST_LIFETIME.toDays() + " days.");
    }
    if (caller.getRole() == Role.ROLE_OPERATOR) {
      if (holder.getUniversity().isEmpty()) {
        throw Errors.invalid("holder.university", "An operator must say whose university it is.");
      }
      universities.existing(holder.getUniversity());
    }
    Timestamp expiry =
        Protos.timestamp(clock.instant().plusSeconds(seconds).truncatedTo(ChronoUnit.SECONDS));
    note(
        caller,
        holder,
        AccessRecords.of(AccessAction.ACCESS_ACTION_TOKEN_ISSUED, "").setExpireTime(expiry));
    return IssueTokenResponse.newBuilder()
        .setToken(tokens.issue(holder, Duration.ofSeconds(seconds)))
        .setExpireTime(expiry)
        .build();
  }

  /** Makes so many links to one round, from a role and an id each, under one line of the record. */
  public BiFunction<Role, String, String> links(Caller caller, RoundName round, int count) {
    Access.requireCoordinator(caller, round);
    records.note(
        caller,
        round.university(),
        AccessRecords.of(AccessAction.ACCESS_ACTION_LINKS_DOWNLOADED, round).setCount(count));
    return (role, id) ->
        tokens.issue(
            checked(
                caller,
                Caller.newBuilder().setRole(role).setSubject(id).setRound(round.round()).build()),
            LINK_LIFETIME);
  }

  private void note(Caller caller, Caller holder, AccessRecord.Builder record) {
    if (!holder.getRound().isEmpty()) {
      record.setResource(new RoundName(holder.getUniversity(), holder.getRound()).toString());
    }
    if (!holder.getUniversity().isEmpty()) {
      records.note(caller, holder.getUniversity(), record.setHolder(holder));
    }
  }

  public Empty revoke(Caller caller, RevokeTokenRequest request) {
    boolean inRound = request.getOnlyInRound() && !request.hasToken();
    if (inRound) {
      RoundName.checkId("holder.round", request.getHolder().getRound());
    }
    String fingerprint;
    if (request.hasToken()) {
      Credential credential = credentialOf(caller, request.getToken());
      fingerprint = credential.fingerprint();
      // To sign out takes nobody's access away.
      if (credential.session().isEmpty() || !credential.holder().equals(caller)) {
        note(
            caller,
            credential.holder(),
            AccessRecords.of(AccessAction.ACCESS_ACTION_TOKEN_REVOKED, ""));
      }
    } else {
      Caller holder =
          checked(
              caller,
              inRound ? request.getHolder() : request.getHolder().toBuilder().clearRound().build());
      fingerprint =
          inRound ? tokens.keyedFingerprintInRound(holder) : tokens.keyedFingerprint(holder);
      note(caller, holder, AccessRecords.of(AccessAction.ACCESS_ACTION_HOLDER_REVOKED, ""));
    }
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

  private Credential credentialOf(Caller caller, String token) {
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
    return credential;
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
