package dev.cutoff.platform.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.StatusRuntimeException;
import java.security.SecureRandom;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** The built-in issuer: JSON Web Tokens signed with the deployment's secret. */
public final class Tokens {
  public static final String ISSUER = "cutoff";

  /** Of a personal link: long enough for a round and its appeals. */
  public static final Duration LINK_LIFETIME = Duration.ofDays(180);

  private static final int SECRET_BYTES = 32;

  /** The standard claim counts seconds: too coarse to tell a new token from those just revoked. */
  private static final String ISSUED_MILLIS = "iat_ms";

  private static final String SEATS = "seats";
  private static final String SESSION = "session";

  private final JWSSigner signer;
  private final JWSVerifier verifier;
  private final Clock clock;
  private final HashFunction keyedHash;

  /** A caller sends the same token again and again. */
  private final Cache<String, Signed> recent =
      CacheBuilder.newBuilder().maximumSize(1_000).expireAfterWrite(Duration.ofMinutes(1)).build();

  private record Signed(Credential credential, Instant expiry) {}

  public Tokens(String secret, Clock clock) {
    try {
      signer = new MACSigner(secret);
      verifier = new MACVerifier(secret);
    } catch (JOSEException tooShort) {
      throw new SetupException(
          "The token secret is too short. Use at least " + SECRET_BYTES + " random characters.");
    }
    this.clock = clock;
    keyedHash = Hashing.hmacSha256(secret.getBytes(UTF_8));
  }

  /** There is no default secret. */
  public static Tokens from(Settings settings, Clock clock) {
    String secret =
        settings
            .fileText("SECRET_FILE")
            .orElseGet(
                () ->
                    settings.require(
                        "SECRET",
                        "the secret that signs tokens, or CUTOFF_SECRET_FILE to a file that holds"
                            + " it"));
    return new Tokens(secret.strip(), clock);
  }

  public static String newSecret() {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    return HexFormat.of().formatHex(secret);
  }

  public String issue(Caller caller, Duration lifetime) {
    return issue(caller, List.of(), lifetime);
  }

  /** A token that also names the holder's {@linkplain Credential#seats seats}. */
  public String issue(Caller caller, List<Caller> seats, Duration lifetime) {
    Instant now = clock.instant();
    return sign(claims(caller, seats, now, now.plus(lifetime)).build());
  }

  /** A token for the first of the seats, which a revocation of this fingerprint ends. */
  public String issueSession(
      List<Caller> seats, String fingerprint, Instant issued, Instant expiry) {
    return sign(claims(seats.get(0), seats, issued, expiry).claim(SESSION, fingerprint).build());
  }

  private static JWTClaimsSet.Builder claims(
      Caller caller, List<Caller> seats, Instant issued, Instant expiry) {
    return new JWTClaimsSet.Builder()
        .issuer(ISSUER)
        .jwtID(UUID.randomUUID().toString())
        .subject(caller.getSubject())
        .claim("role", RunMessages.word(caller.getRole()))
        .claim("university", Strings.emptyToNull(caller.getUniversity()))
        .claim("round", Strings.emptyToNull(caller.getRound()))
        .claim(ISSUED_MILLIS, issued.toEpochMilli())
        .claim(SEATS, seats.isEmpty() ? null : seats.stream().map(Tokens::encode).toList())
        .issueTime(Date.from(issued))
        .expirationTime(Date.from(expiry));
  }

  /** The same token for another seat of its holder. It ends when and as the first does. */
  public String moveTo(String token, Caller seat) {
    if (!verify(token).seats().contains(seat)) {
      throw notValid();
    }
    try {
      return sign(
          new JWTClaimsSet.Builder(SignedJWT.parse(token).getJWTClaimsSet())
              .subject(seat.getSubject())
              .claim("role", RunMessages.word(seat.getRole()))
              .claim("round", Strings.emptyToNull(seat.getRound()))
              .build());
    } catch (ParseException verifiedAbove) {
      throw new IllegalStateException(verifiedAbove);
    }
  }

  /** A key that all replicas share, and that can sign no token. */
  public byte[] keyFor(String purpose) {
    return keyedHash.hashString("key for " + purpose, UTF_8).asBytes();
  }

  private static String encode(Caller seat) {
    return seat.getRoleValue() + "/" + seat.getRound() + "/" + seat.getSubject();
  }

  private static Caller decode(String seat, String university) {
    List<String> parts = Splitter.on('/').limit(3).splitToList(seat);
    return Caller.newBuilder()
        .setRoleValue(Integer.parseInt(parts.get(0)))
        .setUniversity(university)
        .setRound(parts.get(1))
        .setSubject(parts.get(2))
        .build();
  }

  private String sign(JWTClaimsSet claims) {
    SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims);
    try {
      token.sign(signer);
    } catch (JOSEException impossible) {
      throw new IllegalStateException(impossible);
    }
    return token.serialize();
  }

  /** What a token of this issuer proves; or throws UNAUTHENTICATED. It knows of no revocation. */
  public Credential verify(String token) {
    Signed signed = recent.getIfPresent(token);
    if (signed == null) {
      signed = read(token);
      recent.put(token, signed);
    }
    if (!signed.expiry.isAfter(clock.instant())) {
      throw ErrorReason.TOKEN_EXPIRED.error("The token has expired. Ask for a new one.");
    }
    return signed.credential;
  }

  /** Whether it was found to be of this issuer a moment ago. */
  public boolean knows(String token) {
    return recent.getIfPresent(token) != null;
  }

  private Signed read(String token) {
    try {
      SignedJWT signed = SignedJWT.parse(token);
      JWTClaimsSet claims = signed.getJWTClaimsSet();
      if (!signed.verify(verifier)
          || !ISSUER.equals(claims.getIssuer())
          || claims.getExpirationTime() == null) {
        throw notValid();
      }

      Caller holder =
          Caller.newBuilder()
              .setRole(
                  Role.valueOf(
                      "ROLE_"
                          + Strings.nullToEmpty(claims.getStringClaim("role"))
                              .toUpperCase(Locale.ROOT)))
              .setSubject(Strings.nullToEmpty(claims.getSubject()))
              .setUniversity(Strings.nullToEmpty(claims.getStringClaim("university")))
              .setRound(Strings.nullToEmpty(claims.getStringClaim("round")))
              .build();
      Credential credential =
          new Credential(
              holder,
              Strings.nullToEmpty(claims.getJWTID()),
              Instant.ofEpochMilli(requireNonNullElse(claims.getLongClaim(ISSUED_MILLIS), 0L)),
              requireNonNullElse(claims.getStringListClaim(SEATS), List.<String>of()).stream()
                  .map(seat -> decode(seat, holder.getUniversity()))
                  .toList(),
              Strings.nullToEmpty(claims.getStringClaim(SESSION)));
      return new Signed(credential, claims.getExpirationTime().toInstant());
    } catch (ParseException | JOSEException | IllegalArgumentException malformed) {
      throw notValid();
    }
  }

  /** Names all of someone's tokens in a revocation. Without the secret, nobody can tell whose. */
  public String keyedFingerprint(Caller holder) {
    // No signed token holds a space, so this can never be a signature.
    return keyedHash.hashString("revoked " + Credential.fingerprint(holder), UTF_8).toString();
  }

  /** The same for those of their tokens that are bound to the holder's round. */
  public String keyedFingerprintInRound(Caller holder) {
    return keyedHash
        .hashString("revoked " + Credential.fingerprint(holder) + " in " + holder.getRound(), UTF_8)
        .toString();
  }

  public static StatusRuntimeException notValid() {
    return ErrorReason.TOKEN_INVALID.error(
        "The token is not valid here. Use one that this deployment issued.");
  }
}
