package dev.cutoff.intake.app.access;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.jwk.source.URLBasedJWKSetSource;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * The keys that one provider publishes. They are cached, and fetched again when a new key id turns
 * up. A key counts as unknown only if the last fetch worked: otherwise the token may well be good.
 */
final class ProviderKeys implements JWKSource<SecurityContext> {
  private static final int PATIENCE_MILLIS = 3_000;
  private static final int LARGEST_KEY_SET = 256 << 10;

  private final JWKSource<SecurityContext> cache;
  private volatile boolean failing;

  ProviderKeys(String address) {
    try {
      cache =
          JWKSourceBuilder.create(new Endpoint(URI.create(address).toURL()))
              .refreshAheadCache(false)
              .outageTolerant(true)
              .build();
    } catch (MalformedURLException checkedWhenSaved) {
      throw new IllegalStateException(checkedWhenSaved);
    }
  }

  @Override
  public List<JWK> get(JWKSelector selector, SecurityContext context) throws KeySourceException {
    List<JWK> keys;
    try {
      keys = cache.get(selector, context);
    } catch (RateLimitReachedException justFetched) {
      keys = List.of();
    }
    if (keys.isEmpty() && failing) {
      throw new KeySourceException("The last fetch failed");
    }
    return keys;
  }

  private final class Endpoint extends URLBasedJWKSetSource<SecurityContext> {
    Endpoint(URL address) {
      super(
          address, new DefaultResourceRetriever(PATIENCE_MILLIS, PATIENCE_MILLIS, LARGEST_KEY_SET));
    }

    @Override
    public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator refresh, long now, SecurityContext context)
        throws KeySourceException {
      try {
        JWKSet keys = super.getJWKSet(refresh, now, context);
        failing = false;
        return keys;
      } catch (KeySourceException failure) {
        failing = true;
        LoggerFactory.getLogger(ProviderKeys.class)
            .warn("Cannot fetch the sign-in keys at {}: {}", getJWKSetURL(), failure.getMessage());
        throw failure;
      }
    }
  }
}
