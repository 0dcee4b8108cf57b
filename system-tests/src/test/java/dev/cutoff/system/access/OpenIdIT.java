package dev.cutoff.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateUniversityRequest;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.University;
import io.grpc.Status;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenIdIT {
  private static final String ISSUER = "https://login.uni.example";

  private final Site site = Site.shared();

  @Test
  void aUniversitysOwnProviderSignsInItsPeopleAndNobodyElse() throws Exception {
    ECKey key = new ECKeyGenerator(Curve.P_256).keyID("1").generate();
    HttpServer provider =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    provider.createContext(
        "/keys",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(new JWKSet(key).toString().getBytes(UTF_8));
          }
        });
    provider.start();
    try (CutoffClient operator = site.operator()) {
      OpenIdProvider openId =
          OpenIdProvider.newBuilder()
              .setIssuer(ISSUER)
              .setAudience("cutoff")
              .setJwksUri("http://127.0.0.1:" + provider.getAddress().getPort() + "/keys")
              .setRoleClaim("groups")
              .setSubjectClaim("email")
              .build();
      CreateUniversityRequest create =
          CreateUniversityRequest.newBuilder()
              .setUniversityId("federated")
              .setUniversity(University.newBuilder().setOpenId(openId))
              .build();
      operator.access().createUniversity(create);
      Jobs.assertRefused(
          Status.Code.FAILED_PRECONDITION,
          () ->
              operator
                  .access()
                  .createUniversity(create.toBuilder().setUniversityId("impostor").build()));

      String good = signed(key, claims().claim("university", Site.UNIVERSITY));
      assertThat(holderOf(good))
          .isEqualTo(
              Caller.newBuilder()
                  .setRole(Role.ROLE_COORDINATOR)
                  .setUniversity("federated")
                  .setSubject("kim@uni.example")
                  .build());
      Jobs.assertRefused(
          Status.Code.PERMISSION_DENIED,
          () -> holderOf(signed(key, claims().claim("groups", "operator"))));
      operator.access().revokeToken(RevokeTokenRequest.newBuilder().setToken(good).build());
      for (String bad :
          List.of(
              good,
              signed(new ECKeyGenerator(Curve.P_256).keyID("1").generate(), claims()),
              signed(key, claims().audience("another-app")),
              signed(key, claims().expirationTime(Date.from(Instant.now().minusSeconds(600)))),
              signed(key, claims().expirationTime(null)),
              new PlainJWT(claims().build()).serialize())) {
        Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> holderOf(bad));
      }
    } finally {
      provider.stop(0);
    }
  }

  private static JWTClaimsSet.Builder claims() {
    return new JWTClaimsSet.Builder()
        .issuer(ISSUER)
        .audience("cutoff")
        .issueTime(new Date())
        .expirationTime(Date.from(Instant.now().plusSeconds(600)))
        .claim("email", "kim@uni.example")
        .claim("groups", List.of("staff", "coordinator"));
  }

  private static String signed(ECKey key, JWTClaimsSet.Builder claims) {
    try {
      SignedJWT token =
          new SignedJWT(
              new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(key.getKeyID()).build(),
              claims.build());
      token.sign(new ECDSASigner(key));
      return token.serialize();
    } catch (JOSEException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private Caller holderOf(String token) {
    try (CutoffClient client = site.connect(token)) {
      return client.caller();
    }
  }
}
