package dev.cutoff.intake.app.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.nimbusds.jwt.proc.ExpiredJWTException;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.University;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.text.ParseException;
import java.util.List;
import java.util.Set;

/** Verifies tokens from universities' own providers, against the keys that those publish. */
@Singleton
public final class OpenIdTokens {
  private final View view;
  private final Providers providers;

  OpenIdTokens(View view, Providers providers) {
    this.providers = providers;
    this.view = view;
  }

  /** A token that a university's provider has signed for Cutoff. */
  public record Verified(
      String university, OpenIdProvider provider, JWTClaimsSet claims, String tokenId) {
    public Identity identity() {
      return ProviderClaims.identity(university, claims.getClaims(), provider);
    }

    public String fingerprint() {
      return Credential.fingerprint(university, tokenId);
    }
  }

  Verified verify(SignedJWT token) throws ParseException {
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
    return new Verified(
        Universities.idOf(addressed.get(0)), provider, checked(token, provider), idOf(token));
  }

  /** Without the signature, which can be respelled. */
  public static String idOf(SignedJWT token) {
    return new String(token.getSigningInput(), UTF_8);
  }

  /** As a bearer's token, it must state a role. */
  Credential credential(Verified token) {
    JWTClaimsSet claims = token.claims();
    Caller holder =
        Caller.newBuilder()
            .setRole(ProviderClaims.role(claims.getClaims(), token.provider()))
            .setSubject(ProviderClaims.subject(claims.getClaims(), token.provider()))
            .setUniversity(token.university())
            .build();
    if (holder.getRole() == Role.ROLE_COORDINATOR
        && new Identity(
                holder.getUniversity(),
                holder.getSubject(),
                ProviderClaims.verifiedEmail(claims.getClaims()),
                List.of(holder.getRole()))
            .coordinatorNames(view.state()).stream()
                .noneMatch(holder.getSubject()::equalsIgnoreCase)) {
      throw Errors.of(
          Status.Code.UNAUTHENTICATED,
          "You have been removed as a coordinator. A colleague can add you again.");
    }
    return new Credential(
        holder, token.tokenId(), claims.getIssueTime().toInstant(), List.of(), "");
  }

  private JWTClaimsSet checked(SignedJWT token, OpenIdProvider provider) {
    DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    processor.setJWSTypeVerifier(
        new DefaultJOSEObjectTypeVerifier<>(
            JOSEObjectType.JWT,
            new JOSEObjectType("application/jwt"),
            new JOSEObjectType("at+jwt"),
            new JOSEObjectType("application/at+jwt"),
            null));
    processor.setJWSKeySelector(providers.keys(provider));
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
    } catch (ExpiredJWTException expired) {
      throw ErrorReason.TOKEN_EXPIRED.error("The token has expired. Ask for a new one.");
    } catch (BadJWTException unfit) {
      throw Errors.of(
          Status.Code.UNAUTHENTICATED,
          "The token of your university's sign-in provider cannot be used: "
              + unfit.getMessage()
              + ".");
    } catch (BadJOSEException refused) {
      throw Tokens.notValid();
    } catch (KeySourceException unreachable) {
      throw Errors.of(
          Status.Code.UNAVAILABLE,
          "The keys of your university's sign-in provider cannot be fetched. Try again.");
    } catch (JOSEException unusableKey) {
      throw Tokens.notValid();
    }
  }
}
