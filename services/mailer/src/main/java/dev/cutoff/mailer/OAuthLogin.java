package dev.cutoff.mailer;

import com.google.common.base.Joiner;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Loopback;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import dev.cutoff.round.mail.Letters;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;

/**
 * An access token for XOAUTH2, from the client credentials grant. It is kept until near its end.
 */
final class OAuthLogin implements Login {
  private static final String MICROSOFT_365 = "https://outlook.office365.com/.default";
  private static final int PATIENCE_MILLIS = 10_000;
  private static final Duration MARGIN = Duration.ofMinutes(1);

  private final TokenRequest request;
  private String token = "";
  private Instant goodUntil = Instant.MIN;

  OAuthLogin(String endpoint, Settings settings) {
    if (!Loopback.isSafe(endpoint)) {
      throw new SetupException(
          "CUTOFF_SMTP_TOKEN_URL is " + Words.quote(endpoint) + ". Set it to an https address.");
    }
    request =
        new TokenRequest(
            URI.create(endpoint),
            new ClientSecretPost(
                new ClientID(settings.require("SMTP_CLIENT_ID", "the mailer's client id").strip()),
                new Secret(settings.require("SMTP_CLIENT_SECRET", "that client's secret").strip())),
            new ClientCredentialsGrant(),
            Scope.parse(settings.find("SMTP_SCOPE").orElse(MICROSOFT_365)));
  }

  @Override
  public synchronized String secret() throws Setback {
    if (Instant.now().isAfter(goodUntil)) {
      AccessToken fresh = fetch();
      token = fresh.getValue();
      goodUntil = Instant.now().plusSeconds(fresh.getLifetime()).minus(MARGIN);
    }
    return token;
  }

  @Override
  public synchronized void forget() {
    goodUntil = Instant.MIN;
  }

  private AccessToken fetch() throws Setback {
    HTTPRequest call = request.toHTTPRequest();
    call.setConnectTimeout(PATIENCE_MILLIS);
    call.setReadTimeout(PATIENCE_MILLIS);
    call.setFollowRedirects(false);
    try {
      TokenResponse response = TokenResponse.parse(call.send());
      if (response.indicatesSuccess()) {
        return response.toSuccessResponse().getTokens().getAccessToken();
      }
      ErrorObject error = response.toErrorResponse().getErrorObject();
      throw noToken(
          Joiner.on(' ')
              .skipNulls()
              .join(error.getHTTPStatusCode(), error.getCode(), error.getDescription()));
    } catch (IOException away) {
      throw noToken(away.toString());
    } catch (ParseException malformed) {
      // A parser's words may quote a token.
      throw noToken("The answer is malformed");
    }
  }

  private static Setback noToken(String why) {
    return new Setback(
        "The mailer got no token to log in with ("
            + Letters.oneLine(why)
            + "). Ask the operator to check CUTOFF_SMTP_TOKEN_URL, and the client's id and"
            + " secret.");
  }
}
