package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.v1.Caller;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A new university for each test, whose people sign in at a provider of its own. */
abstract class WithProvider {
  static final Map<String, Object> ANA = Map.of("sub", "ana", "role", "applicant");

  final Tenant north = new Tenant();
  SmallProvider provider;

  @BeforeEach
  void start() throws IOException {
    provider = new SmallProvider();
    north.configure(
        0, "--name", "North College", "--issuer", provider.issuer, "--client-id", "north");
  }

  @AfterEach
  void stop() {
    provider.close();
    north.close();
  }

  Caller applicant(String id) {
    return Caller.newBuilder()
        .setRole(Role.ROLE_APPLICANT)
        .setUniversity(north.id)
        .setSubject(id)
        .build();
  }

  void revoke(String id) {
    north
        .founder
        .access()
        .revokeToken(RevokeTokenRequest.newBuilder().setHolder(applicant(id)).build());
  }

  String begin(CookieClient browser) {
    HttpResponse<String> response = browser.get("/sign-in/start?university=" + north.id);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(303);
    return response.headers().firstValue("Location").orElseThrow();
  }

  CookieClient signedIn(Map<String, Object> claims) {
    CookieClient browser = new CookieClient();
    HttpResponse<String> response = browser.get(provider.authorize(begin(browser), claims));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(303);
    return browser;
  }

  void assertRefused(int status, String words, Map<String, Object> claims) {
    CookieClient browser = new CookieClient();
    assertRefused(browser, provider.authorize(begin(browser), claims), status, words);
  }

  static void assertRefused(CookieClient browser, String address, int status, String words) {
    HttpResponse<String> response = browser.get(address);
    assertThat(response.body()).contains(words);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(browser.session()).isEmpty();
  }
}
