package dev.cutoff.intake.app.signin;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.cutoff.intake.app.access.Providers;
import dev.cutoff.platform.Settings;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Trades a sign-in's code for the provider's ID token, and checks that token. */
@Singleton
record CodeExchange(Providers providers, Settings settings) {
  private static final Logger LOG = LoggerFactory.getLogger(CodeExchange.class);

  /** An ID token that this provider signed for this client and this flow, and what came with it. */
  record Proof(OIDCTokens tokens, IDTokenClaimsSet claims) {}

  Proof redeem(OpenIdProvider provider, SignInFlow flow, String code) {
    OIDCTokens tokens = tokens(provider, flow, code);
    try {
      IDTokenClaimsSet claims =
          new IDTokenValidator(
                  new Issuer(provider.getIssuer()),
                  new ClientID(provider.getClientId()),
                  providers.keys(provider),
                  null)
              .validate(tokens.getIDToken(), flow.nonce());
      if (claims.getAuthorizedParty() != null
          && !claims.getAuthorizedParty().getValue().equals(provider.getClientId())) {
        throw new BadJOSEException("It was issued to another client");
      }
      return new Proof(tokens, claims);
    } catch (KeySourceException unreachable) {
      throw Providers.away();
    } catch (BadJOSEException | JOSEException unfit) {
      // The library's words go on to quote the claims.
      String reason = String.valueOf(unfit.getMessage()).replaceFirst("(?s):.*", "");
      LOG.warn("Refused an ID token for {}: {}", flow.university(), reason);
      throw Errors.of(
          Status.Code.UNAUTHENTICATED,
          "The answer of your university's sign-in provider does not fit this sign-in ("
              + reason
              + "). Try again, or tell your coordinator.");
    }
  }

  private OIDCTokens tokens(OpenIdProvider provider, SignInFlow flow, String code) {
    TokenResponse response;
    try {
      response =
          OIDCTokenResponseParser.parse(
              providers.send(request(provider, flow, code).toHTTPRequest()));
    } catch (IOException | ParseException failure) {
      // A parser's words may quote a token.
      LOG.warn(
          "Cannot finish a sign-in for {}: {}",
          flow.university(),
          failure instanceof IOException ? failure.getMessage() : "The answer is malformed");
      throw Providers.away();
    }
    if (response instanceof OIDCTokenResponse tokens
        && tokens.getOIDCTokens().getIDToken() != null) {
      return tokens.getOIDCTokens();
    }
    ErrorObject error =
        response.indicatesSuccess()
            ? new ErrorObject("no_id_token")
            : response.toErrorResponse().getErrorObject();
    if (OAuth2Error.INVALID_GRANT_CODE.equals(error.getCode())) {
      throw Errors.of(
          Status.Code.UNAUTHENTICATED,
          "This sign-in has been used, or has expired. Sign in again.");
    }
    LOG.warn(
        "The provider of {} refused a code with status {}: {}",
        flow.university(),
        error.getHTTPStatusCode(),
        error.getCode());
    throw error.getHTTPStatusCode() >= 500
        ? Providers.away()
        : Errors.of(
            Status.Code.UNAUTHENTICATED,
            "Your university's sign-in provider does not accept Cutoff. The operator must check its"
                + " client id and secret.");
  }

  private TokenRequest request(OpenIdProvider provider, SignInFlow flow, String code)
      throws IOException {
    OIDCProviderMetadata configuration = providers.configuration(provider);
    URI endpoint = configuration.getTokenEndpointURI();
    ClientID client = new ClientID(provider.getClientId());
    AuthorizationCodeGrant grant =
        new AuthorizationCodeGrant(new AuthorizationCode(code), flow.callback(), flow.verifier());
    Optional<Secret> secret =
        secretOf(flow.university())
            .map(String::strip)
            .filter(text -> !text.isEmpty())
            .map(Secret::new);
    if (secret.isEmpty()) {
      return new TokenRequest.Builder(endpoint, client, grant).build();
    }
    List<ClientAuthenticationMethod> methods = configuration.getTokenEndpointAuthMethods();
    return new TokenRequest.Builder(
            endpoint,
            methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
                ? new ClientSecretBasic(client, secret.get())
                : new ClientSecretPost(client, secret.get()),
            grant)
        .build();
  }

  /** Nothing for a public client. The file is read each time, so a new secret needs no restart. */
  private Optional<String> secretOf(String university) throws IOException {
    Optional<Path> file =
        settings
            .find("CLIENT_SECRETS")
            .map(folder -> Path.of(folder, university))
            .filter(Files::exists);
    return file.isPresent()
        ? Optional.of(Files.readString(file.get()))
        : settings.find("CLIENT_SECRET_" + university.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
