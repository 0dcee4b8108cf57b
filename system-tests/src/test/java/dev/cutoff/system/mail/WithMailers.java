package dev.cutoff.system.mail;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.Service;
import dev.cutoff.system.Cluster;
import dev.cutoff.v1.CancelMailingRequest;
import dev.cutoff.v1.Mailing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A cluster for each class of tests, and mailers that end with each test. */
abstract class WithMailers {
  static Cluster cluster;
  static CutoffClient client;

  final List<Service> mailers = new ArrayList<>();

  @BeforeAll
  static void start() {
    cluster =
        new Cluster(
            broker -> {
              broker.put("group.share.heartbeat.interval.ms", "200");
              broker.put("group.share.min.heartbeat.interval.ms", "200");
            });
    client = cluster.intake().coordinator();
  }

  @AfterAll
  static void stop() {
    client.close();
    cluster.close();
  }

  @AfterEach
  void stopMailers() {
    mailers.forEach(cluster::stop);
    mailers.clear();
  }

  void mailer(String url, String... more) {
    Map<String, Object> settings =
        new HashMap<>(
            Map.of("SMTP_URL", url, "MAIL_FROM", "Projects Office <projects@uni.example>"));
    for (int name = 0; name < more.length; name += 2) {
      settings.put(more[name], more[name + 1]);
    }
    mailers.add(cluster.start("mailer", settings));
  }

  static void cancel(Mailing mailing) {
    client
        .mail()
        .cancelMailing(CancelMailingRequest.newBuilder().setName(mailing.getName()).build());
  }
}
