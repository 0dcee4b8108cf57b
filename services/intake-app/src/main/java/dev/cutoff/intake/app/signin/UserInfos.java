package dev.cutoff.intake.app.signin;

import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoSuccessResponse;
import dev.cutoff.intake.app.access.ProviderClaims;
import dev.cutoff.intake.app.access.Providers;
import dev.cutoff.v1.OpenIdProvider;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks a provider's UserInfo endpoint for what its ID token leaves out. */
@Singleton
record UserInfos(Providers providers) {
  private static final Logger LOG = LoggerFactory.getLogger(UserInfos.class);

  /** The ID token's claims, and where it is silent those of UserInfo. */
  Map<String, Object> claims(OpenIdProvider provider, CodeExchange.Proof proof) {
    Map<String, Object> signed = proof.claims().toJSONObject();
    URI endpoint = providers.configuration(provider).getUserInfoEndpointURI();
    boolean hasIdAndRole = ProviderClaims.hasIdAndRole(signed, provider);
    if (endpoint == null || (hasIdAndRole && !ProviderClaims.verifiedEmail(signed).isEmpty())) {
      return signed;
    }
    try {
      Map<String, Object> told = fetch(provider, endpoint, proof);
      if (!proof.claims().getSubject().getValue().equals(told.get("sub"))) {
        throw new IOException("It speaks of someone else");
      }
      return ProviderClaims.merged(signed, told);
    } catch (IOException failure) {
      LOG.warn("Cannot use the UserInfo of {}: {}", provider.getIssuer(), failure.getMessage());
      // A role that is not heard could be the one that keeps a student from a namesake's seat.
      if (!hasIdAndRole) {
        throw Providers.away();
      }
      return signed;
    }
  }

  private Map<String, Object> fetch(OpenIdProvider provider, URI endpoint, CodeExchange.Proof proof)
      throws IOException {
    if (!Providers.mayCall(provider.getIssuer(), endpoint)) {
      throw new IOException("Its address is no https one");
    }
    HTTPResponse answer =
        providers.send(
            new UserInfoRequest(endpoint, proof.tokens().getAccessToken()).toHTTPRequest());
    if (answer.getStatusCode() != HTTPResponse.SC_OK) {
      throw new IOException("It answers with status " + answer.getStatusCode());
    }
    try {
      UserInfoSuccessResponse info = UserInfoSuccessResponse.parse(answer);
      // It came straight from the provider, so a signature would add nothing.
      return info.getUserInfoJWT() instanceof SignedJWT jwt
          ? jwt.getJWTClaimsSet().getClaims()
          : Optional.ofNullable(info.getUserInfo())
              .orElseThrow(() -> new IOException("The answer is encrypted"))
              .toJSONObject();
    } catch (ParseException | java.text.ParseException malformed) {
      // A parser's words may quote the claims.
      throw new IOException("The answer is malformed", malformed);
    }
  }
}
