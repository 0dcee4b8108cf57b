package dev.cutoff.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateUniversityRequest;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.University;
import io.grpc.Status;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The tokens that real providers issue, and what their holders are told when one is refused. */
class ProviderTokensIT {
  private final Site site = Site.of(Site.embedded());
  private final String id = Site.newId();
  private ECKey key;
  private HttpServer provider;
  private volatile int keysStatus = 200;
  private volatile String keysPage;

  @BeforeEach
  void startProvider() throws Exception {
    key = new ECKeyGenerator(Curve.P_256).keyID("1").generate();
    keysPage = new JWKSet(key).toString();
    provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    provider.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(keysStatus, 0);
            exchange.getResponseBody().write(keysPage.getBytes(UTF_8));
          }
        });
    provider.start();
  }

  @AfterEach
  void stopProvider() {
    provider.stop(0);
  }

  @Test
  void anUnverifiedAddressIsNoIdentity() throws Exception {
    trust("", "email");
    for (Object no : List.of(false, "false")) {
      assertRefused(
          signed(claims().claim("email_verified", no)),
          Status.Code.PERMISSION_DENIED,
          "not verified");
    }
    for (Object yes : new Object[] {true, "true", null}) {
      assertThat(holderOf(signed(claims().claim("email_verified", yes))).getSubject())
          .isEqualTo("kim@uni.example");
    }
  }

  @Test
  void anUnverifiedAddressMattersOnlyWhereItIsTheId() throws Exception {
    trust("", "login");
    JWTClaimsSet.Builder unverified = claims().claim("email_verified", false);
    assertThat(holderOf(signed(unverified.claim("login", "k7"))).getSubject()).isEqualTo("k7");
    assertRefused(
        signed(unverified.claim("login", "Kim@uni.example")),
        Status.Code.PERMISSION_DENIED,
        "not verified");
  }

  @Test
  void anExpiredTokenSaysSo() throws Exception {
    trust("", "");
    assertRefused(
        signed(claims().expirationTime(Date.from(Instant.now().minusSeconds(600)))),
        Status.Code.UNAUTHENTICATED,
        "has expired");
    assertRefused(signed(claims().issueTime(null)), Status.Code.UNAUTHENTICATED, "iat");
  }

  @Test
  void anOutageOfTheKeysIsNeverBlamedOnTheToken() throws Exception {
    trust("", "");
    keysStatus = 503;
    for (int call = 0; call < 4; call++) {
      assertThat(signIn(HttpClient.newHttpClient(), signed(claims())).statusCode()).isEqualTo(503);
    }
  }

  @Test
  void knownKeysOutlastAnOutageAndANewOneWaitsForItsEnd() throws Exception {
    trust("", "");
    String known = signed(claims());
    holderOf(known);
    keysPage = "<h1>Down for maintenance</h1>";
    key = new ECKeyGenerator(Curve.P_256).keyID("2").generate();
    for (int call = 0; call < 4; call++) {
      assertThat(signIn(HttpClient.newHttpClient(), signed(claims())).statusCode()).isEqualTo(503);
    }
    assertThat(holderOf(known).getSubject()).isEqualTo("kim");
  }

  @Test
  void aKeyThatAHealthyProviderDoesNotPublishIsRefused() throws Exception {
    trust("", "");
    key = new ECKeyGenerator(Curve.P_256).keyID("2").generate();
    for (int call = 0; call < 4; call++) {
      assertRefused(signed(claims()), Status.Code.UNAUTHENTICATED, "not valid here");
    }
  }

  @Test
  void claimsMayBeNestedAndTheirNamesMayHoldDots() throws Exception {
    trust("resource_access.uni.example.roles", "person.id");
    JWTClaimsSet.Builder nested = claims().claim("person", Map.of("id", "k7"));
    assertRefused(
        signed(nested), Status.Code.PERMISSION_DENIED, "resource_access.uni.example.roles");
    nested.claim(
        "resource_access", Map.of("uni.example", Map.of("roles", List.of("staff", "supervisor"))));
    assertThat(holderOf(signed(nested)))
        .extracting(Caller::getRole, Caller::getSubject)
        .containsExactly(Role.ROLE_SUPERVISOR, "k7");
    assertThat(holderOf(signed(nested.claim("person.id", "whole"))).getSubject())
        .isEqualTo("whole");
  }

  @Test
  void aTypeMayBeSpeltAsAMediaType() throws Exception {
    trust("", "");
    for (String type : List.of("at+jwt", "application/at+jwt", "application/JWT")) {
      assertThat(holderOf(signed(type, claims())).getSubject()).isEqualTo("kim");
    }
    assertRefused(signed("logout+jwt", claims()), Status.Code.UNAUTHENTICATED, "not valid here");
  }

  @Test
  void aLongTokenWorksAndOneTooLongSaysSo() throws Exception {
    trust("", "");
    assertThat(holderOf(padded(24_000)).getSubject()).isEqualTo("kim");
    assertRefused(padded(90_000), Status.Code.UNAUTHENTICATED, "too long");
    assertThat(signIn(HttpClient.newHttpClient(), padded(25_000)).body()).contains("too long");
  }

  @Test
  void aLongTokenFitsTheCookiesThatBrowsersKeep() throws Exception {
    trust("", "");
    CookieManager jar = new CookieManager();
    HttpClient browser = HttpClient.newBuilder().cookieHandler(jar).build();
    // Each session is shorter than the last, whose leftovers must not spoil it.
    for (int padding : List.of(24_000, 6_400, 0)) {
      assertThat(signIn(browser, padded(padding)).headers().allValues("Set-Cookie"))
          .isNotEmpty()
          .allMatch(cookie -> cookie.length() <= 4_096);
      assertThat(
              browser
                  .send(request("/").build(), HttpResponse.BodyHandlers.discarding())
                  .statusCode())
          .isEqualTo(200);
    }
  }

  private void trust(String roleClaim, String subjectClaim) {
    try (CutoffClient operator = site.operator()) {
      OpenIdProvider.Builder openId =
          OpenIdProvider.newBuilder()
              .setIssuer("https://login.uni.example")
              .setAudience(id)
              .setJwksUri("http://127.0.0.1:" + provider.getAddress().getPort() + "/" + id)
              .setRoleClaim(roleClaim)
              .setSubjectClaim(subjectClaim);
      operator
          .access()
          .createUniversity(
              CreateUniversityRequest.newBuilder()
                  .setUniversityId(id)
                  .setUniversity(University.newBuilder().setOpenId(openId))
                  .build());
    }
  }

  private JWTClaimsSet.Builder claims() {
    return new JWTClaimsSet.Builder()
        .issuer("https://login.uni.example")
        .audience(id)
        .issueTime(new Date())
        .expirationTime(Date.from(Instant.now().plusSeconds(600)))
        .subject("kim")
        .claim("email", "kim@uni.example")
        .claim("role", "coordinator");
  }

  private String padded(int characters) throws Exception {
    return signed(claims().claim("groups", "g".repeat(characters)));
  }

  private String signed(JWTClaimsSet.Builder claims) throws Exception {
    return signed("JWT", claims);
  }

  private String signed(String type, JWTClaimsSet.Builder claims) throws Exception {
    SignedJWT token =
        new SignedJWT(
            new JWSHeader.Builder(JWSAlgorithm.ES256)
                .type(new JOSEObjectType(type))
                .keyID(key.getKeyID())
                .build(),
            claims.build());
    token.sign(new ECDSASigner(key));
    return token.serialize();
  }

  private Caller holderOf(String token) {
    try (CutoffClient client = site.connect(token)) {
      return client.caller();
    }
  }

  private void assertRefused(String token, Status.Code code, String words) {
    assertThatThrownBy(() -> holderOf(token))
        .hasMessageStartingWith(code.name())
        .hasMessageContaining(words);
  }

  private static HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(Site.embedded().consoleUrl() + path))
        .version(HttpClient.Version.HTTP_1_1);
  }

  private static HttpResponse<String> signIn(HttpClient browser, String token) throws Exception {
    String form =
        "--edge\r\nContent-Disposition: form-data; name=\"token\"\r\n\r\n"
            + token
            + "\r\n--edge--\r\n";
    return browser.send(
        request("/sign-in")
            .header("Content-Type", "multipart/form-data; boundary=edge")
            .POST(HttpRequest.BodyPublishers.ofString(form))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
