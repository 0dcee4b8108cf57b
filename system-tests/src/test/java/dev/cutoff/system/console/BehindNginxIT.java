package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.Service;
import dev.cutoff.system.OwnCertificate;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The console under a path of another host, behind a real nginx that does HTTPS. */
class BehindNginxIT {
  private static final String CONFIG =
      """
      daemon off;
      master_process off;
      pid nginx.pid;
      events {}
      http {
        access_log off;
        client_body_temp_path body;
        proxy_temp_path proxy;
        fastcgi_temp_path unused;
        uwsgi_temp_path unused;
        scgi_temp_path unused;
        server {
          listen 127.0.0.1:%d ssl;
          ssl_certificate %s;
          ssl_certificate_key %s;
          location /apps/cutoff/ { proxy_pass http://127.0.0.1:%d%s; }
          location / { return 410; }
        }
      }
      """;

  @ParameterizedTest(name = "proxy_pass ends in \"{0}\"")
  @ValueSource(strings = {"", "/"})
  void aCoordinatorWorksWhetherOrNotTheProxyCutsThePath(String cutting) throws Exception {
    String nginx = Engines.onPath("nginx").toString();
    int port = Ports.next();
    String console = "https://127.0.0.1:" + port + "/apps/cutoff";
    OwnCertificate own = OwnCertificate.of("ip:127.0.0.1");
    Path folder = Site.scratchFolder();
    try (Service intake =
        Service.start(
            "intake",
            Site.embedded()
                .settings()
                .with("CACHE", Site.scratchFolder())
                .with("PUBLIC_URL", console + "/"))) {
      intake.awaitReady();
      Files.writeString(
          folder.resolve("nginx.conf"),
          CONFIG.formatted(
              port, own.certificate(), own.key(), intake.port("console").orElseThrow(), cutting));
      try (Program proxy =
              new Program(
                  Map.of(),
                  List.of(nginx, "-p", folder.toString(), "-c", "nginx.conf", "-e", "stderr"));
          Browser browser = new Browser()) {
        await().until(() -> Files.exists(folder.resolve("nginx.pid")) || !proxy.isAlive());
        assertThat(proxy.isAlive()).as(proxy.output()).isTrue();
        work(browser, console);
      }
    }
  }

  private static void work(Browser browser, String console) throws IOException {
    Site site = Site.of(Site.embedded());
    String university = Site.newId();
    String token = site.with(university).token(Role.ROLE_COORDINATOR, university, "kim");
    try (CutoffClient client = site.connect(token)) {
      client.openRound("summer");
    }
    // Only the script can sign in from the link.
    browser.open(console + "/sign-in#" + token).sees("summer").follow("summer");
    browser.open(console + "/rounds/summer/upload").upload(Site.SUMMER).follow("Import");
    browser.follow("Runs").follow("Start run").sees("Who goes where").follow("Full report");
    assertThat(browser.address()).isEqualTo(console + "/rounds/summer/runs/1/report");

    String typed = "See <a href=\"/x\"> and href=\"/y\"";
    browser
        .open(console + "/rounds/summer/project/edit?project=kelp")
        .fill("Title", typed)
        .fill("Description", typed);
    browser.follow("Save project").follow("Projects").follow("Edit: " + typed);
    assertThat(List.of(browser.valueOf("Title"), browser.valueOf("Description")))
        .containsOnly(typed);

    browser
        .follow("Cutoff")
        .follow("Colleagues")
        .fill("Their sign-in id or email", "lee")
        .follow("Add coordinator");
    assertThat(browser.markup()).contains(console + "/sign-in#");
    browser.follow("Sign out").follow("Lost your link?").sees("Get a new link");
    assertThat(browser.address()).isEqualTo(console + "/sign-in/lost");
  }
}
