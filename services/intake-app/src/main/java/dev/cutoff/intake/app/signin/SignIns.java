package dev.cutoff.intake.app.signin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.LogoutRequest;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import dev.cutoff.intake.app.access.OpenIdTokens;
import dev.cutoff.intake.app.access.ProviderClaims;
import dev.cutoff.intake.app.access.Providers;
import dev.cutoff.platform.Loopback;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.University;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.net.URI;
import java.security.MessageDigest;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Signs people in through their university's provider: the authorisation code flow, with PKCE. */
@Singleton
public final class SignIns {
  /** How long someone may take at the provider. */
  public static final Duration FLOW_LIFETIME = Duration.ofMinutes(15);

  /** The same for a university that does not exist. */
  public static final String NO_SIGN_IN =
      "That university has no sign-in here. Check its id, or use your personal link.";

  /** The provider's clock is not ours. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  private final View view;
  private final Seats seats;
  private final Providers providers;
  private final CodeExchange exchange;
  private final UserInfos userInfos;
  private final Clock clock;
  private final byte[] flowKey;

  SignIns(
      View view,
      Tokens tokens,
      Seats seats,
      Providers providers,
      CodeExchange exchange,
      UserInfos userInfos,
      Clock clock) {
    this.userInfos = userInfos;
    this.view = view;
    this.seats = seats;
    this.providers = providers;
    this.exchange = exchange;
    this.clock = clock;
    flowKey = tokens.keyFor("sign-in");
  }

  /** A university that has a sign-in button: all that a stranger may learn of it. */
  public record Offer(String id, String name) {
    private static Offer of(University university) {
      String id = Universities.idOf(university);
      return new Offer(
          id, university.getDisplayName().isBlank() ? id : university.getDisplayName());
    }
  }

  /** Where to send the browser, and what it must bring back. */
  public record Begun(URI provider, String flow) {}

  /** The parameters that the provider sent the browser back with; each is empty if absent. */
  public record Answer(String state, String code, String issuer, String error) {}

  /** A new session, and the ID token by which the provider will know it at its end. */
  public record Finished(String token, String idToken) {}

  public List<Offer> offers(int most) {
    return Universities.withSignIn(view.state(), most).stream().map(Offer::of).toList();
  }

  public Optional<Offer> offerOf(String university) {
    return withClient(view.state(), university).map(Offer::of);
  }

  /**
   * Begins a sign-in.
   *
   * @param callback the university's own, so that no provider can pass off another's answer
   * @param askAgain whether the provider is to ignore a session that it has with the browser
   */
  public Begun begin(String university, URI callback, boolean askAgain) {
    OpenIdProvider provider =
        providerOf(view.isReady() ? view.state() : view.current(), university);
    SignInFlow flow =
        SignInFlow.begin(
            university, callback, askAgain ? clock.instant().minus(CLOCK_SKEW) : Instant.EPOCH);
    Scope scope = new Scope("openid", "profile", "email");
    provider.getScopesList().forEach(scope::add);
    return new Begun(
        new AuthenticationRequest.Builder(
                ResponseType.CODE, scope, new ClientID(provider.getClientId()), callback)
            .endpointURI(providers.configuration(provider).getAuthorizationEndpointURI())
            .state(flow.state())
            .nonce(flow.nonce())
            .codeChallenge(flow.verifier(), CodeChallengeMethod.S256)
            .prompt(askAgain ? new Prompt(Prompt.Type.LOGIN) : null)
            // This obliges the provider to say when the login was.
            .maxAge(askAgain ? 0 : -1)
            .build()
            .toURI(),
        flow.seal(flowKey, clock.instant().plus(FLOW_LIFETIME)));
  }

  /**
   * Returns the session, or throws why there is none.
   *
   * @param calledAs whose callback the browser came to; it is only compared to the flow's
   */
  public Finished finish(String sealedFlow, String calledAs, Answer answer) {
    SignInFlow flow =
        SignInFlow.open(sealedFlow, flowKey, clock.instant())
            .filter(
                begun ->
                    MessageDigest.isEqual(
                        begun.state().getValue().getBytes(UTF_8), answer.state().getBytes(UTF_8)))
            .orElseThrow(
                () ->
                    refused(
                        "This sign-in was not begun in this browser, took too long, or was followed"
                            + " by another. Sign in again."));
    State state = view.current(StreamKey.UNIVERSITIES);
    OpenIdProvider provider = providerOf(state, flow.university());
    if (!flow.university().equals(calledAs)) {
      throw ofAnotherUniversity();
    }
    if (!answer.error().isEmpty() || answer.code().isBlank()) {
      throw refused(
          "Your university's sign-in provider did not sign you in"
              + (answer.error().matches("[a-z_]{1,40}") ? " (" + answer.error() + ")" : "")
              + ". Try again, or use your personal link.");
    }
    if (answer.issuer().isEmpty()
        ? providers.configuration(provider).supportsAuthorizationResponseIssuerParam()
        : !answer.issuer().equals(provider.getIssuer())) {
      throw ofAnotherUniversity();
    }
    CodeExchange.Proof proof = exchange.redeem(provider, flow, answer.code());
    IDTokenClaimsSet claims = proof.claims();
    if (claims.getAudience().stream()
        .flatMap(
            audience ->
                Universities.ofClient(state, provider.getIssuer(), audience.getValue()).stream())
        .anyMatch(addressed -> !Universities.idOf(addressed).equals(flow.university()))) {
      throw ofAnotherUniversity();
    }
    if (claims.getAuthenticationTime() != null
        && claims.getAuthenticationTime().toInstant().isBefore(flow.freshSince())) {
      throw refused(
          "Your university's sign-in provider did not ask who you are, although someone has signed"
              + " out in this browser. Sign out of your university too, then sign in again.");
    }
    SignedJWT idToken = (SignedJWT) proof.tokens().getIDToken();
    // The API takes an ID token too, so signing out must end it before a page shows it as a hint.
    return new Finished(
        seats.newSession(
            ProviderClaims.identity(flow.university(), userInfos.claims(provider, proof), provider),
            Credential.fingerprint(flow.university(), OpenIdTokens.idOf(idToken))),
        idToken.serialize());
  }

  /**
   * Where the provider ends its own session with a browser, if it has such a page.
   *
   * @param idToken of the session that has ended, or empty
   */
  public Optional<URI> signOutPage(String university, String idToken) {
    return withClient(view.state(), university)
        .map(University::getOpenId)
        .flatMap(
            provider ->
                Optional.ofNullable(providers.configuration(provider).getEndSessionEndpointURI())
                    .filter(page -> Loopback.isSafe(page.toString()))
                    .map(
                        page ->
                            new LogoutRequest(
                                    page,
                                    hintFor(provider, idToken),
                                    null,
                                    new ClientID(provider.getClientId()),
                                    null,
                                    null,
                                    null)
                                .toURI()));
  }

  /** No provider is shown another's token. */
  private static @Nullable JWT hintFor(OpenIdProvider provider, String idToken) {
    try {
      SignedJWT hint = SignedJWT.parse(idToken);
      return provider.getIssuer().equals(hint.getJWTClaimsSet().getIssuer()) ? hint : null;
    } catch (ParseException none) {
      return null;
    }
  }

  private static OpenIdProvider providerOf(State state, String university) {
    return withClient(state, university)
        .orElseThrow(() -> Errors.of(Status.Code.NOT_FOUND, NO_SIGN_IN))
        .getOpenId();
  }

  private static Optional<University> withClient(State state, String id) {
    return Universities.find(state, id)
        .filter(university -> !university.getOpenId().getClientId().isEmpty());
  }

  private static StatusRuntimeException ofAnotherUniversity() {
    return refused(
        "The answer is not for the university that you began to sign in at. Sign in again.");
  }

  private static StatusRuntimeException refused(String why) {
    return Errors.of(Status.Code.UNAUTHENTICATED, why);
  }
}
