package dev.cutoff.intake.app.signin;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.Nonce;
import java.net.URI;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;

/**
 * A sign-in that has begun. The browser keeps it, signed, so that any replica can finish it.
 *
 * @param freshSince the provider is to have asked for a login after this; the epoch if any will do
 */
record SignInFlow(
    String university,
    URI callback,
    State state,
    Nonce nonce,
    CodeVerifier verifier,
    Instant freshSince) {
  static SignInFlow begin(String university, URI callback, Instant freshSince) {
    return new SignInFlow(
        university, callback, new State(), new Nonce(), new CodeVerifier(), freshSince);
  }

  String seal(byte[] key, Instant expiry) {
    SignedJWT sealed =
        new SignedJWT(
            new JWSHeader(JWSAlgorithm.HS256),
            new JWTClaimsSet.Builder()
                .claim("university", university)
                .claim("callback", callback.toString())
                .claim("state", state.getValue())
                .claim("nonce", nonce.getValue())
                .claim("verifier", verifier.getValue())
                .claim("fresh_since", freshSince.getEpochSecond())
                .expirationTime(Date.from(expiry))
                .build());
    try {
      sealed.sign(new MACSigner(key));
    } catch (JOSEException impossible) {
      throw new IllegalStateException(impossible);
    }
    return sealed.serialize();
  }

  /** Nothing if it is missing, altered or too old. */
  static Optional<SignInFlow> open(String text, byte[] key, Instant now) {
    try {
      SignedJWT sealed = SignedJWT.parse(text);
      JWTClaimsSet claims = sealed.getJWTClaimsSet();
      return sealed.verify(new MACVerifier(key))
              && claims.getExpirationTime().toInstant().isAfter(now)
          ? Optional.of(
              new SignInFlow(
                  claims.getStringClaim("university"),
                  URI.create(claims.getStringClaim("callback")),
                  new State(claims.getStringClaim("state")),
                  new Nonce(claims.getStringClaim("nonce")),
                  new CodeVerifier(claims.getStringClaim("verifier")),
                  Instant.ofEpochSecond(
                      requireNonNullElse(claims.getLongClaim("fresh_since"), 0L))))
          : Optional.empty();
    } catch (ParseException | JOSEException malformed) {
      return Optional.empty();
    }
  }
}
