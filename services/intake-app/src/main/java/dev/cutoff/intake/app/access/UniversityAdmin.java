package dev.cutoff.intake.app.access;

import com.google.protobuf.Message;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.UniversitySaved;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.platform.Loopback;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.command.Masks;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateUniversityRequest;
import dev.cutoff.v1.ListUniversitiesRequest;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.University;
import dev.cutoff.v1.UniversityLimits;
import dev.cutoff.v1.UpdateUniversityRequest;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;

/** Adds, reads and changes universities. */
@Singleton
public final class UniversityAdmin {
  private static final int MOST_BYTES = 4_096;

  private final Journal journal;
  private final View view;

  UniversityAdmin(Journal journal, View view) {
    this.journal = journal;
    this.view = view;
  }

  public University create(Caller caller, CreateUniversityRequest request) {
    Access.requireOperator(caller);
    return save(
        caller,
        RoundName.checkId("university_id", request.getUniversityId()),
        request.getUniversity().toBuilder(),
        "",
        request);
  }

  public University get(Caller caller, String name) {
    String id = RoundName.parseUniversity("name", name);
    if (caller.getRole() != Role.ROLE_OPERATOR) {
      Access.requireCoordinator(caller, id);
    }
    return existing(id);
  }

  public Page<University> list(Caller caller, ListUniversitiesRequest request) {
    Access.requireOperator(caller);
    State state = view.current(StreamKey.UNIVERSITIES);
    return Page.byKey(
        request, (after, most) -> Universities.list(state, after, most), Universities::idOf);
  }

  public University update(Caller caller, UpdateUniversityRequest request) {
    Access.requireOperator(caller);
    String id = RoundName.parseUniversity("university.name", request.getUniversity().getName());
    String etag = request.getUniversity().getEtag();
    return Journal.retryingLostRaces(
        !etag.isEmpty(),
        () -> {
          University current = existing(id);
          University.Builder wanted = current.toBuilder();
          Masks.apply(request.getUpdateMask(), request.getUniversity(), wanted);
          return save(caller, id, wanted, etag.isEmpty() ? current.getEtag() : etag, request);
        });
  }

  University existing(String id) {
    return Universities.require(view.current(StreamKey.UNIVERSITIES), id);
  }

  private University save(
      Caller caller, String id, University.Builder wanted, String etag, Message request) {
    if (wanted.hasOpenId() && wanted.getOpenId().getAudience().isEmpty()) {
      wanted.getOpenIdBuilder().setAudience(wanted.getOpenId().getClientId());
    }
    if (wanted.getLimits().equals(UniversityLimits.getDefaultInstance())) {
      wanted.clearLimits();
    }
    University university = wanted.setName(RoundName.universityName(id)).clearEtag().build();
    if (university.getSerializedSize() > MOST_BYTES) {
      throw Errors.invalid(
          "university", "Its texts are too long. Use at most " + MOST_BYTES + " bytes in all.");
    }
    if (university.hasOpenId()) {
      check(university.getOpenId());
    }
    university
        .getLimits()
        .getAllFields()
        .forEach(
            (field, value) -> {
              if ((Integer) value < 0) {
                throw Errors.invalid(
                    "university.limits." + field.getName(),
                    value + " is negative. Use 0 for the deployment's own limit.");
              }
            });
    journal.append(
        caller,
        StreamKey.UNIVERSITIES,
        Event.newBuilder()
            .setUniversitySaved(
                UniversitySaved.newBuilder().setUniversity(university).setEtag(etag)),
        request);
    return existing(id);
  }

  private static void check(OpenIdProvider provider) {
    if (provider.getIssuer().isBlank()
        || provider.getIssuer().equals(Tokens.ISSUER)
        || provider.getAudience().isBlank()) {
      throw Errors.invalid(
          "university.open_id",
          "Give the provider's issuer, and a client id or the audience that its tokens for Cutoff"
              + " carry.");
    }
    if ((provider.getJwksUri().isEmpty() || !provider.getClientId().isEmpty())
        && !Loopback.isSafe(provider.getIssuer())) {
      throw Errors.invalid(
          "university.open_id.issuer",
          Words.quote(provider.getIssuer())
              + " is no https address, so the provider's OpenID configuration cannot be found. Give"
              + " the issuer exactly as that states it.");
    }
    if (!provider.getClientId().matches("[!-~]*")
        || !provider.getScopesList().stream().allMatch(scope -> scope.matches("[!-~]+"))) {
      throw Errors.invalid(
          "university.open_id", "A client id or a scope is one word of ASCII. Remove any spaces.");
    }
    if (!provider.getJwksUri().isEmpty() && !Loopback.isSafe(provider.getJwksUri())) {
      throw Errors.invalid(
          "university.open_id.jwks_uri",
          Words.quote(provider.getJwksUri())
              + " is no https address. Give the jwks_uri from the provider's OpenID"
              + " configuration, or leave it out.");
    }
  }
}
