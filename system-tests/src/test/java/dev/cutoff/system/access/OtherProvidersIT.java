package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.v1.Role;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the standard lets a provider do, and Okta, Authelia and others are documented to. */
class OtherProvidersIT extends WithProvider {
  private static final Map<String, Object> THIN = Map.of("sub", "00u1");

  @BeforeEach
  void offerUserInfo() {
    provider.configuration.put("userinfo_endpoint", provider.issuer + "/userinfo");
    north.round("summer", Map.of("row-1", "ana@uni.example"));
  }

  @Test
  void anAddressAndGroupsMayComeFromUserInfoAlone() throws IOException {
    provider.userInfo = Map.of("sub", "00u1", "email", "ana@uni.example", "email_verified", true);
    assertThat(signedIn(THIN).get("/rounds/summer/choices").body()).contains("row-1");

    north.configure(0, "--role-claim", "groups");
    provider.userInfo = Map.of("sub", "00u1", "groups", List.of("staff", "coordinator"));
    assertThat(north.holderOf(signedIn(THIN).session()).getRole()).isEqualTo(Role.ROLE_COORDINATOR);
  }

  @Test
  void userInfoVouchesOnlyForItsOwnPersonAndAddress() {
    provider.userInfo = Map.of("sub", "other", "email", "ana@uni.example", "email_verified", true);
    assertRefused(503, "not answering", THIN);

    provider.userInfo = Map.of("sub", "00u1", "email", "eve@uni.example", "email_verified", true);
    assertRefused(403, "names no coordinator", Map.of("sub", "00u1", "email", "ana@uni.example"));

    provider.userInfo = Map.of("sub", "00u1", "email", "ana@uni.example");
    assertRefused(403, "names no coordinator", Map.of("sub", "00u1", "email_verified", true));
  }

  @Test
  void withoutUserInfoOnlyThoseWhoseRoleIsKnownGetIn() {
    north.add(north.founder, "00u1");

    assertRefused(503, "not answering", THIN);
    assertThat(north.holderOf(signedIn(ANA).session())).isEqualTo(applicant("ana"));
  }

  @Test
  void afterASignOutAnOldLoginAtTheProviderIsNotEnough() {
    long now = Instant.now().getEpochSecond();
    Map<String, Object> old = Map.of("sub", "ana", "role", "applicant", "auth_time", now - 3_600);
    CookieClient browser = signedIn(old);
    browser.post("/sign-out", "none", "");
    String asked = begin(browser);

    assertThat(asked).contains("prompt=login", "max_age=0");
    assertRefused(browser, provider.authorize(asked, old), 401, "did not ask who you are");
    browser.get(
        provider.authorize(
            begin(browser), Map.of("sub", "ana", "role", "applicant", "auth_time", now)));
    assertThat(north.holderOf(browser.session())).isEqualTo(applicant("ana"));
  }
}
