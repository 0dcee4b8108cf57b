package dev.cutoff.intake.app.access;

import com.google.common.collect.Sets;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderConfigurationRequest;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Loopback;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What universities' providers publish: their OpenID configuration and their keys. */
@Singleton
public final class Providers {
  private static final Duration FRESH_FOR = Duration.ofMinutes(10);

  /** Anyone can begin a sign-in, so a failing provider is not asked for each. */
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

  private final ProviderHttp http = new ProviderHttp();
  private final Map<String, Discovery> byIssuer = new ConcurrentHashMap<>();
  private final Map<String, ProviderKeys> keysByAddress = new ConcurrentHashMap<>();
  private final Clock clock;

  Providers(Clock clock) {
    this.clock = clock;
  }

  /** The last good configuration; or throws UNAVAILABLE. */
  public OIDCProviderMetadata configuration(OpenIdProvider provider) {
    return byIssuer.computeIfAbsent(provider.getIssuer(), issuer -> new Discovery(issuer)).get();
  }

  public JWSKeySelector<SecurityContext> keys(OpenIdProvider provider) {
    String address =
        provider.getJwksUri().isEmpty()
            ? configuration(provider).getJWKSetURI().toString()
            : provider.getJwksUri();
    return new JWSVerificationKeySelector<>(
        Sets.union(JWSAlgorithm.Family.RSA, JWSAlgorithm.Family.EC),
        keysByAddress.computeIfAbsent(address, ProviderKeys::new));
  }

  public HTTPResponse send(HTTPRequest request) throws IOException {
    return http.send(request);
  }

  /** A provider elsewhere must not point intake at its own machine. */
  public static boolean mayCall(String issuer, @Nullable URI endpoint) {
    String address = String.valueOf(endpoint);
    return Loopback.isSafe(address)
        && (!issuer.startsWith("https:") || address.startsWith("https:"));
  }

  public static StatusRuntimeException away() {
    return Errors.of(
        Status.Code.UNAVAILABLE,
        "Your university's sign-in provider is not answering as it should. Try again in a moment.");
  }

  private final class Discovery {
    private final String issuer;
    private @Nullable OIDCProviderMetadata known;
    private Instant due = Instant.MIN;

    Discovery(String issuer) {
      this.issuer = issuer;
    }

    synchronized OIDCProviderMetadata get() {
      if (clock.instant().isAfter(due)) {
        try {
          known = fetch();
        } catch (IOException | GeneralException failure) {
          LoggerFactory.getLogger(Providers.class)
              .warn("Cannot use the OpenID configuration of {}: {}", issuer, failure.getMessage());
        }
        due = clock.instant().plus(known == null ? RETRY_AFTER : FRESH_FOR);
      }
      if (known == null) {
        throw away();
      }
      return known;
    }

    private OIDCProviderMetadata fetch() throws IOException, GeneralException {
      HTTPResponse response =
          http.send(new OIDCProviderConfigurationRequest(new Issuer(issuer)).toHTTPRequest());
      response.ensureStatusCode(HTTPResponse.SC_OK);
      OIDCProviderMetadata found = OIDCProviderMetadata.parse(response.getBodyAsJSONObject());
      if (!found.getIssuer().getValue().equals(issuer)) {
        throw new GeneralException(
            "It names the issuer " + Words.quote(found.getIssuer().getValue()));
      }
      for (URI endpoint :
          Arrays.asList(
              found.getJWKSetURI(),
              found.getAuthorizationEndpointURI(),
              found.getTokenEndpointURI())) {
        String address = String.valueOf(endpoint);
        if (!mayCall(issuer, endpoint)) {
          throw new GeneralException(
              "An endpoint is missing, or no https address: " + Words.quote(address));
        }
      }
      return found;
    }
  }
}
