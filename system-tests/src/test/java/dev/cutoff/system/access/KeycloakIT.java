package dev.cutoff.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.platform.Service;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import dev.cutoff.system.console.Browser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Sign-in in a browser, against a real Keycloak. It runs under the profile {@code keycloak}. */
@EnabledIfSystemProperty(named = "cutoff.keycloak", matches = ".+")
class KeycloakIT {
  private static final String NORTH = "Sign in with North College";

  private final int port = Ports.next();

  /** To a browser this is another site than the console's 127.0.0.1, as a real provider is. */
  private final String issuer = "http://localhost:" + port + "/realms/college";

  @Test
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void peopleSignInAndWrongAnswersAreRefused() throws IOException {
    try (Tenant north = new Tenant();
        Tenant south = new Tenant();
        Service intake = startIntakeWithTheSecretOf(north);
        Program keycloak = startKeycloak(consoleOf(intake));
        Browser browser = new Browser()) {
      connect(north, "North College", "north");
      connect(south, "South College", "misaddressed");
      north.round("spring", Map.of("s1001", ""));
      north.round("summer", Map.of("row-1", "ana@uni.example"));
      north.round("winter", Map.of("row-1", "bo@uni.example"));
      keycloak.awaitLine("(Listening on)", Duration.ofMinutes(10));
      String console = consoleOf(intake);

      browser.open(console + "/sign-in").review("sign-in-button");
      logIn(browser.follow(NORTH), "s1001").sees("Rounds", "spring", "summer").review("own-rounds");
      assertThat(browser.text()).doesNotContain("winter");
      browser.follow("summer").sees("row-1").follow("Sign out").review("signed-out");
      // With the hint, Keycloak need not ask whether they mean it.
      browser.follow("sign out of your university too").sees("logged out");

      refuse(browser.open(console), "state=", "state=x", "not begun in this browser");
      refuse(browser.open(console), "nonce=", "nonce=x", "Unexpected JWT nonce");
      refuse(browser.open(console), north.id, south.id, "not for the university");
      logIn(browser.open(console).follow("Sign in with South College"), "s1001")
          .sees("Unexpected JWT audience")
          .review("sign-in-refused");

      // This account states the address of winter's applicant, and nobody has verified it.
      logIn(browser.open(console).forget().follow(NORTH), "s1002").sees("names no coordinator");
      manageColleagues(browser.forget().open(console));
    }
  }

  private static Service startIntakeWithTheSecretOf(Tenant university) throws IOException {
    Path secrets = Site.scratchFolder();
    Files.writeString(secrets.resolve(university.id), "fictional-secret");
    Service intake =
        Service.start(
            "intake",
            Site.embedded()
                .settings()
                .with("CACHE", Site.scratchFolder())
                .with("CLIENT_SECRETS", secrets));
    intake.awaitReady();
    return intake;
  }

  private static String consoleOf(Service intake) {
    return "http://127.0.0.1:" + intake.port("console").orElseThrow();
  }

  private static void manageColleagues(Browser browser) throws IOException {
    logIn(browser.follow(NORTH), "ng").sees("You are here as coordinator").review("two-roles");
    browser
        .follow("Colleagues")
        .fill("Their sign-in id or email", "kim@uni.example")
        .follow("Add coordinator")
        .sees("kim@uni.example is now a coordinator")
        .review("colleague-link");
    browser
        .follow("Back to colleagues")
        .review("colleagues")
        .follow("Remove: kim@uni.example")
        .sees("Removed.", "Nobody is on the list");
    browser.follow("Cutoff").follow("Continue as supervisor").follow("spring").sees("Ng", "kelp");
  }

  /** Changes the request on its way to Keycloak, which then answers it in good faith. */
  private static void refuse(Browser browser, String right, String wrong, String words) {
    browser.follow(NORTH);
    logIn(browser.open(browser.address().replace(right, wrong)), "s1001").sees(words);
  }

  /** Keycloak asks only for the password of someone whom it still knows. */
  private static Browser logIn(Browser browser, String user) {
    if (browser.markup().contains("name=\"username\"")) {
      browser.fillById("username", user);
    }
    return browser.fillById("password", "fictional").follow("Sign In");
  }

  private void connect(Tenant university, String name, String client) throws IOException {
    university.configure(
        0,
        "--name",
        name,
        "--issuer",
        issuer,
        "--client-id",
        client,
        "--subject-claim",
        "preferred_username",
        "--role-claim",
        "realm_access.roles");
  }

  private Program startKeycloak(String console) throws IOException {
    Path home = Path.of(System.getProperty("cutoff.keycloak"));
    try (InputStream realm = KeycloakIT.class.getResourceAsStream("college-realm.json")) {
      Files.writeString(
          Files.createDirectories(home.resolve("data/import")).resolve("college-realm.json"),
          new String(realm.readAllBytes(), UTF_8).replace("CONSOLE", console));
    }
    return new Program(
        Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "JAVA_OPTS_APPEND",
            "-XX:TieredStopAtLevel=1"),
        List.of(
            home.resolve("bin/kc.sh").toString(),
            "start-dev",
            "--db=dev-mem",
            "--cache=local",
            "--import-realm",
            "--http-host=127.0.0.1",
            "--http-port=" + port));
  }
}
