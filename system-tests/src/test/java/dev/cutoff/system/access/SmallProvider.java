package dev.cutoff.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cutoff.system.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** An OpenID provider on loopback, which signs whatever a test asks it to. */
final class SmallProvider implements AutoCloseable {
  final String issuer;
  final Map<String, Object> configuration = new ConcurrentHashMap<>();

  /** The header that a client must send with a code; empty for a public client. */
  volatile String authorization = "";

  /** Signs tokens. Only the first is published. */
  volatile ECKey key = newKey();

  volatile boolean signs = true;

  /** What UserInfo tells, if the configuration names it; null while it is broken. */
  volatile Map<String, Object> userInfo;

  private final HttpServer server;
  private final Map<String, Grant> grants = new ConcurrentHashMap<>();

  private record Grant(Map<String, String> request, String idToken) {}

  SmallProvider() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", Ports.next()), 0);
    issuer = "http://127.0.0.1:" + server.getAddress().getPort();
    configuration.putAll(
        Map.of(
            "issuer",
            issuer,
            "authorization_endpoint",
            issuer + "/authorize",
            "token_endpoint",
            issuer + "/token",
            "jwks_uri",
            issuer + "/keys",
            "subject_types_supported",
            List.of("public")));
    Map<String, Object> keys = new JWKSet(key).toJSONObject();
    server.createContext(
        "/.well-known/openid-configuration", call -> answer(call, 200, configuration));
    server.createContext("/keys", call -> answer(call, 200, keys));
    server.createContext("/token", this::redeem);
    server.createContext(
        "/userinfo",
        call -> {
          boolean isAllowed =
              "Bearer access".equals(call.getRequestHeaders().getFirst("Authorization"));
          answer(
              call,
              userInfo != null && isAllowed ? 200 : 500,
              requireNonNullElse(userInfo, Map.of()));
        });
    server.start();
  }

  static ECKey newKey() {
    try {
      return new ECKeyGenerator(Curve.P_256).keyID("1").generate();
    } catch (JOSEException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Signs someone in, and returns the address that their browser is sent back to. */
  String authorize(String address, Map<String, Object> claims) {
    assertThat(address).startsWith(issuer + "/authorize?");
    Map<String, String> request = parameters(URI.create(address).getRawQuery());
    assertThat(request)
        .containsEntry("response_type", "code")
        .containsEntry("code_challenge_method", "S256");
    Map<String, Object> all = new HashMap<>(Map.of("nonce", request.get("nonce")));
    all.putAll(claims);
    String code = UUID.randomUUID().toString();
    grants.put(code, new Grant(request, token(request.get("client_id"), all)));
    return request.get("redirect_uri") + "?code=" + code + "&state=" + request.get("state");
  }

  String token(String audience, Map<String, Object> claims) {
    JWTClaimsSet.Builder all =
        new JWTClaimsSet.Builder()
            .issuer(issuer)
            .audience(audience)
            .issueTime(new Date())
            .expirationTime(Date.from(Instant.now().plusSeconds(600)));
    claims.forEach(all::claim);
    if (!signs) {
      return new PlainJWT(all.build()).serialize();
    }
    SignedJWT token =
        new SignedJWT(new JWSHeader.Builder(JWSAlgorithm.ES256).keyID("1").build(), all.build());
    try {
      token.sign(new ECDSASigner(key));
    } catch (JOSEException failure) {
      throw new IllegalStateException(failure);
    }
    return token.serialize();
  }

  private void redeem(HttpExchange call) throws IOException {
    Map<String, String> form = parameters(new String(call.getRequestBody().readAllBytes(), UTF_8));
    Grant grant = grants.remove(form.get("code"));
    if (!authorization.equals(
        requireNonNullElse(call.getRequestHeaders().getFirst("Authorization"), ""))) {
      answer(call, 401, Map.of("error", "invalid_client"));
    } else if (grant == null
        || !grant.request().get("redirect_uri").equals(form.get("redirect_uri"))
        || !CodeChallenge.compute(
                CodeChallengeMethod.S256, new CodeVerifier(form.get("code_verifier")))
            .getValue()
            .equals(grant.request().get("code_challenge"))) {
      answer(call, 400, Map.of("error", "invalid_grant"));
    } else {
      answer(
          call,
          200,
          Map.of("access_token", "access", "token_type", "Bearer", "id_token", grant.idToken()));
    }
  }

  private static Map<String, String> parameters(String query) {
    return Maps.transformValues(URLUtils.parseParameters(query), values -> values.get(0));
  }

  private static void answer(HttpExchange call, int status, Map<String, Object> json)
      throws IOException {
    try (call) {
      call.getResponseHeaders().set("Content-Type", "application/json");
      call.sendResponseHeaders(status, 0);
      call.getResponseBody().write(JSONObjectUtils.toJSONString(json).getBytes(UTF_8));
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
