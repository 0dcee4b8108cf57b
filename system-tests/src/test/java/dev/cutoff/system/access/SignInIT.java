package dev.cutoff.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.platform.Service;
import dev.cutoff.platform.Settings;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Signing in through a university's provider, and every answer that must not sign anyone in. */
class SignInIT extends WithProvider {
  @Test
  void aTokenThatDoesNotFitTheFlowIsRefused() {
    assertRefused(401, "nonce", anaWith("nonce", "another"));
    assertRefused(401, "audience", anaWith("aud", "another"));
    assertRefused(401, "issuer", anaWith("iss", "https://login.other.example"));
    assertRefused(401, "another client", anaWith("azp", "another"));
    assertRefused(401, "Expired", anaWith("exp", 1_000));
    assertRefused(401, "nonce", anaWith("nonce", null));
    provider.key = SmallProvider.newKey();
    assertRefused(401, "Signed JWT rejected", ANA);
    provider.signs = false;
    assertRefused(401, "Signed ID token expected", ANA);
  }

  @Test
  void anAnswerCountsOnceAndOnlyInTheBrowserThatAsked() {
    CookieClient browser = new CookieClient();
    String back = provider.authorize(begin(browser), ANA);
    String flow = browser.cookies.get("cutoff_flow");
    assertRefused(browser, back + "x", 401, "not begun in this browser");
    assertRefused(
        browser, back + "&iss=https://login.other.example", 401, "not for the university");
    assertRefused(
        browser, back.replaceFirst("code=", "error=access_denied&x="), 401, "access_denied");
    CookieClient other = new CookieClient();
    assertRefused(other, back, 401, "not begun in this browser");
    other.cookies.put("cutoff_flow", flow.substring(0, flow.lastIndexOf('.') + 1) + "A".repeat(43));
    assertRefused(other, back, 401, "not begun in this browser");
    assertThat(other.post("/sign-in", "token", flow).statusCode()).isEqualTo(401);

    assertThat(browser.get(back).statusCode()).isEqualTo(303);
    assertThat(browser.cookies).doesNotContainKey("cutoff_flow");
    other.cookies.put("cutoff_flow", flow);
    assertRefused(other, back, 401, "has been used");
  }

  @Test
  void oneUniversitysAnswerIsNoGoodAtAnother() throws IOException {
    try (Tenant south = new Tenant()) {
      assertThat(
              south.configure(
                  3, "--issuer", provider.issuer, "--client-id", "north", "--audience", "api"))
          .contains("Give each its own client");
      south.configure(0, "--issuer", provider.issuer, "--client-id", "south");
      CookieClient browser = new CookieClient();
      assertRefused(
          browser,
          provider.authorize(begin(browser), ANA).replace(north.id, south.id),
          401,
          "not for the university");
      assertRefused(401, "audience", anaWith("aud", "south"));
      assertRefused(401, "not for the university", anaWith("aud", List.of("north", "south")));
      assertThat(north.holderOf(signedIn(anaWith("university", south.id)).session()))
          .isEqualTo(applicant("ana"));
    }
  }

  @Test
  void aProviderThatIsDownOrUnfitSaysSo() throws IOException {
    CookieClient browser = new CookieClient();
    assertRefused(503, "not answering", anaWith("padding", "x".repeat(300_000)));
    String back = provider.authorize(begin(browser), ANA);
    provider.close();
    assertRefused(browser, back, 503, "not answering");
    for (Map<String, String> fault :
        List.of(
            Map.of("issuer", provider.issuer),
            Map.of("token_endpoint", "ftp://127.0.0.1/token"),
            Map.<String, String>of())) {
      try (SmallProvider unfit = new SmallProvider()) {
        unfit.configuration.putAll(fault);
        north.configure(
            0,
            "--issuer",
            unfit.issuer + (fault.isEmpty() ? "/missing" : ""),
            "--client-id",
            "north");
        assertRefused(browser, "/sign-in/start?university=" + north.id, 503, "not answering");
      }
    }
    assertThat(north.configure(3, "--issuer", "http://login.uni.example", "--client-id", "north"))
        .contains("no https address");
  }

  @Test
  void anotherReplicaFinishesWithTheClientSecretFromItsSettings() throws IOException {
    provider.authorization =
        "Basic " + Base64.getEncoder().encodeToString("north:sesame".getBytes(UTF_8));
    assertRefused(401, "client id and secret", ANA);
    Path secrets = Site.scratchFolder();
    Settings settings =
        Site.embedded()
            .settings()
            .with("CACHE", Site.scratchFolder())
            .with("CLIENT_SECRETS", secrets)
            .with("CLIENT_SECRET_" + north.id.toUpperCase(Locale.ROOT).replace('-', '_'), "sesame");
    try (Service replica = Service.start("intake", settings)) {
      replica.awaitReady();
      for (int round = 0; round < 2; round++) {
        CookieClient browser = new CookieClient();
        browser.get(
            provider
                .authorize(begin(browser), ANA)
                .replaceFirst(":\\d+", ":" + replica.port("console").orElseThrow()));
        assertThat(north.holderOf(browser.session())).isEqualTo(applicant("ana"));
        Files.writeString(secrets.resolve(north.id), "barley\n");
        provider.authorization =
            "Basic " + Base64.getEncoder().encodeToString("north:barley".getBytes(UTF_8));
      }
    }
  }

  @Test
  void thePageNamesOneOfManyUniversitiesOnlyToThoseWhoKnowIt() throws IOException {
    for (String client : List.of("east", "south", "west")) {
      try (Tenant other = new Tenant()) {
        other.configure(0, "--issuer", provider.issuer, "--client-id", client);
      }
    }
    CookieClient stranger = new CookieClient();
    assertThat(stranger.get("/sign-in").body())
        .contains("Find its sign-in")
        .doesNotContain("Sign in with");
    assertThat(stranger.get("/sign-in?university=" + north.id).body())
        .containsOnlyOnce("Sign in with")
        .contains("North College");
    assertThat(stranger.get("/sign-in?university=local").body()).contains("has no sign-in here");
    assertThat(
            stranger
                .get("/sign-in/start?university=" + north.id)
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow())
        .containsIgnoringCase("HttpOnly")
        .contains("Max-Age=900", "SameSite=Lax");
    assertThat(begin(stranger)).doesNotContain("prompt=");

    CookieClient ana = signedIn(ANA);
    ana.post("/sign-out", "none", "");
    assertThat(ana.get("/").body()).contains("Sign in with North College");
    assertThat(begin(ana)).contains("prompt=login");
  }

  @Test
  void signingOutEndsTheSessionInEveryRoleButNoLink() {
    provider.configuration.put("end_session_endpoint", provider.issuer + "/leave");
    CookieClient browser = signedIn(anaWith("role", List.of("supervisor", "applicant")));
    String first = browser.session();
    browser.post("/role", "role", "applicant");
    String second = browser.session();
    assertThat(north.holderOf(second)).isEqualTo(applicant("ana"));
    CookieClient elsewhere = signedIn(ANA);
    String next =
        browser.post("/sign-out", "none", "").headers().firstValue("Location").orElseThrow();
    String idToken = browser.cookies.get("cutoff_hint");
    assertThat(browser.get(next).body())
        .contains(
            "href=\"" + provider.issuer + "/leave?", "id_token_hint=" + idToken, "client_id=north");
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(idToken));
    assertThat(new CookieClient().post("/sign-in", "token", idToken).statusCode()).isEqualTo(401);
    assertThat(elsewhere.get(next).body()).doesNotContain("id_token_hint");
    assertThat(browser.session()).isEmpty();
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(first));
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(second));
    assertThat(elsewhere.get("/").statusCode()).isEqualTo(200);

    String link = north.add(north.founder, "kim");
    browser.post("/sign-in", "token", link);
    assertThat(browser.post("/sign-out", "none", "").headers().firstValue("Location"))
        .contains("/sign-in");
    assertThat(north.holderOf(link).getSubject()).isEqualTo("kim");
  }

  @Test
  void neitherKafkaNorTheLogsLearnATokenOrWhoSignedIn() {
    String person = "zuleika-" + Site.newId();
    try (Traces traces = new Traces(Site.embedded().settings())) {
      assertRefused(401, "nonce", Map.of("sub", person, "nonce", person));
      assertRefused(403, "names no coordinator", Map.of("sub", person));
      CookieClient browser = new CookieClient();
      String back = provider.authorize(begin(browser), anaWith("sub", person));
      browser.get(back);
      assertThat(browser.post("/sign-out", "none", "").statusCode()).isEqualTo(303);
      north.add(north.founder, "kim@uni.example");
      assertThat(traces.text())
          .contains("Refused an ID token", "kim@uni.example")
          .doesNotContain(person, back.replaceFirst(".*code=(.*)&.*", "$1"))
          .doesNotContainPattern("eyJ[\\w-]+\\.eyJ");
    }
  }

  private static Map<String, Object> anaWith(String claim, Object value) {
    Map<String, Object> claims = new HashMap<>(ANA);
    claims.put(claim, value);
    return claims;
  }
}
