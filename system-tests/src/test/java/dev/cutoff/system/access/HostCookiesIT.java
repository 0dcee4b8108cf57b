package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.platform.Service;
import dev.cutoff.system.Site;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

/** Cookies over HTTPS, where another host of the university's domain can set plain ones. */
class HostCookiesIT {
  private static final String PLAIN = "cutoff_session";
  private static final String OWN = "__Host-cutoff_session";

  @Test
  void aSessionFromBeforeThePrefixGoesOnAndNoPlantedCookieReplacesIt() {
    try (Tenant north = new Tenant();
        Service hosted =
            Service.start(
                "intake",
                Site.embedded()
                    .settings()
                    .with("CACHE", Site.scratchFolder())
                    .with("PUBLIC_URL", "https://cutoff.uni.example"))) {
      hosted.awaitReady();
      String kim = north.add(north.founder, "kim");
      String eve = north.add(north.founder, "eve");
      CookieClient browser =
          new CookieClient("http://127.0.0.1:" + hosted.port("console").orElseThrow());
      browser.cookies.put(PLAIN, kim);

      HttpResponse<String> first = browser.get("/");
      assertThat(first.body()).contains("kim · ");
      assertThat(first.headers().allValues("Set-Cookie"))
          .singleElement()
          .asString()
          .startsWith(OWN + "=" + kim)
          .contains("Secure", "Path=/")
          .doesNotContain("Domain");

      browser.cookies.put(PLAIN, eve);
      assertThat(browser.get("/").body()).contains("kim · ");
      browser.post("/sign-out", "none", "");
      assertThat(browser.cookies).doesNotContainKeys(PLAIN, OWN);
      browser.cookies.put(PLAIN, eve);
      assertThat(browser.get("/").statusCode()).isEqualTo(401);

      browser.post(
          "/sign-in",
          "token",
          "https://safelinks.example/?url=https%3A%2F%2Fx%2Fsign-in%23" + kim + "&data=05");
      assertThat(browser.cookies).containsEntry(OWN, kim).doesNotContainKey(PLAIN);

      CookieClient leaving =
          new CookieClient("http://127.0.0.1:" + hosted.port("console").orElseThrow());
      leaving.cookies.put(PLAIN, kim);
      String proof =
          browser.get("/").body().replaceFirst("(?s).*?name=\"csrf\" value=\"(\\w+)\".*", "$1");
      assertThat(leaving.postWith(proof, "/sign-out", "none", "").statusCode()).isEqualTo(303);
      assertThat(leaving.cookies)
          .as("signed out at the first request")
          .doesNotContainKeys(PLAIN, OWN);
    }
  }
}
