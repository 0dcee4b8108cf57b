package dev.cutoff.intake.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.fold.Universities;
import dev.cutoff.platform.view.View;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.University;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.net.MalformedURLException;
import java.net.URI;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Verifies tokens from universities' own providers, against the keys that those publish. */
@Singleton
final class OpenIdTokens {
  private static final int PATIENCE_MILLIS = 3_000;
  private static final int LARGEST_KEY_SET = 256 << 10;

  private final View view;

  /** By address. Each source caches its keys, and fetches them again when a new key id turns up. */
  private final Map<String, JWKSource<SecurityContext>> keySources = new ConcurrentHashMap<>();

  OpenIdTokens(View view) {
    this.view = view;
  }

  Credential verify(SignedJWT token) throws ParseException {
    JWTClaimsSet claimed = token.getJWTClaimsSet();
    List<University> addressed =
        claimed.getAudience().stream()
            .distinct()
            .flatMap(
                audience ->
                    Universities.ofProvider(
                        view.state(), String.valueOf(claimed.getIssuer()), String.valueOf(audience))
                        .stream())
            .toList();
    if (addressed.size() != 1) {
      throw Tokens.notValid();
    }
    OpenIdProvider provider = addressed.get(0).getOpenId();
    JWTClaimsSet claims = checked(token, provider);
    Object roles =
        claims.getClaim(provider.getRoleClaim().isEmpty() ? "role" : provider.getRoleClaim());
    // No provider can make an operator, or speak for another university.
    Role role =
        Access.UNIVERSITY_ROLES.stream()
            .filter(
                known ->
                    roles instanceof List<?> list
                        ? list.contains(RunMessages.word(known))
                        : RunMessages.word(known).equals(roles))
            .findFirst()
            .orElse(null);
    String subject =
        claims.getStringClaim(
            provider.getSubjectClaim().isEmpty() ? "sub" : provider.getSubjectClaim());
    if (role == null || subject == null) {
      throw Errors.of(
          Status.Code.PERMISSION_DENIED,
          "The token does not say who you are, or that you are a coordinator, a supervisor or an"
              + " applicant.");
    }
    Caller holder =
        Caller.newBuilder()
            .setRole(role)
            .setSubject(subject)
            .setUniversity(Universities.idOf(addressed.get(0)))
            .build();
    return new Credential(
        holder, new String(token.getSigningInput(), UTF_8), claims.getIssueTime().toInstant());
  }

  private JWTClaimsSet checked(SignedJWT token, OpenIdProvider provider) {
    DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    processor.setJWSTypeVerifier(
        new DefaultJOSEObjectTypeVerifier<>(
            JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), null));
    processor.setJWSKeySelector(
        new JWSVerificationKeySelector<>(
            Sets.union(JWSAlgorithm.Family.RSA, JWSAlgorithm.Family.EC),
            keySources.computeIfAbsent(provider.getJwksUri(), OpenIdTokens::keysAt)));
    processor.setJWTClaimsSetVerifier(
        new DefaultJWTClaimsVerifier<>(
            provider.getAudience(),
            new JWTClaimsSet.Builder().issuer(provider.getIssuer()).build(),
            Set.of("exp", "iat")));
    try {
      JWTClaimsSet claims = processor.process(token, null);
      if (claims.getExpirationTime() == null || claims.getIssueTime() == null) {
        throw Tokens.notValid();
      }
      return claims;
    } catch (RateLimitReachedException | BadJOSEException refused) {
      throw Tokens.notValid();
    } catch (JOSEException unreachable) {
      throw Errors.of(
          Status.Code.UNAVAILABLE,
          "The keys of your university's sign-in provider cannot be fetched. Try again.");
    }
  }

  private static JWKSource<SecurityContext> keysAt(String address) {
    try {
      return JWKSourceBuilder.create(
              URI.create(address).toURL(),
              new com.nimbusds.jose.util.DefaultResourceRetriever(
                  PATIENCE_MILLIS, PATIENCE_MILLIS, LARGEST_KEY_SET))
          .refreshAheadCache(false)
          .outageTolerant(true)
          .build();
    } catch (MalformedURLException checkedWhenSaved) {
      throw new IllegalStateException(checkedWhenSaved);
    }
  }
}
