package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.CommandLineIT;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.OwnCertificate;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Role;
import io.grpc.ChannelCredentials;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsIT {
  private static final String PASSWORD = OwnCertificate.PASSWORD;

  @TempDir Path keys;

  @Test
  void aRunGoesThroughWithTlsOnEveryGrpcHopAndSaslOverTlsToKafka() throws Exception {
    OwnCertificate own = OwnCertificate.of("ip:127.0.0.1");
    Path certificate = own.certificate();
    String login =
        "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"cutoff\""
            + " password=\""
            + PASSWORD
            + "\"";
    Path kafkaConfig =
        Files.write(
            keys.resolve("kafka.properties"),
            List.of(
                "security.protocol=SASL_SSL",
                "sasl.mechanism=PLAIN",
                "sasl.jaas.config=" + login + ";",
                "ssl.truststore.type=PEM",
                "ssl.truststore.location=" + certificate));
    Map<String, Object> secure =
        new HashMap<>(
            Map.of(
                "TLS_CERT",
                certificate,
                "TLS_KEY",
                own.key(),
                "KAFKA_CONFIG_FILE",
                kafkaConfig,
                "FEASIBILITY_CA",
                certificate));

    try (Cluster cluster =
        new Cluster(broker -> secureListener(broker, login, own.store(), certificate))) {
      secure.put("FEASIBILITY", "127.0.0.1:" + cluster.start("feasibility", secure).port());
      cluster.start("matcher", secure);
      cluster.start("funding", secure);
      Site site =
          new Site(
              "127.0.0.1:" + cluster.start("intake", secure).port(),
              Tokens.from(cluster.settings, Clock.systemUTC()));
      ChannelCredentials trust =
          TlsChannelCredentials.newBuilder().trustManager(certificate.toFile()).build();
      try (CutoffClient operator =
              CutoffClient.connect(site.address(), trust, site.token(Role.ROLE_OPERATOR, "", "x"));
          CutoffClient client =
              CutoffClient.connect(
                  site.address(), trust, site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "x"));
          CutoffClient plain = site.coordinator()) {
        operator.openUniversity(Site.UNIVERSITY);
        Jobs.assertSolvedAsLocally(
            client, Jobs.finish(client, Jobs.roundWith(client, Jobs.summer())), Jobs.summer());
        Jobs.assertRefused(Status.Code.UNAVAILABLE, plain::caller);
        assertCommandsTrustOnlyWhatTheyAreTold(site, certificate);
      }
    }
  }

  private void assertCommandsTrustOnlyWhatTheyAreTold(Site site, Path certificate)
      throws Exception {
    Path token = Files.writeString(keys.resolve("token"), site.token(Role.ROLE_OPERATOR, "", "x"));
    String server = "--server=" + site.address();
    assertThat(
            CommandLineIT.cutoff(
                0,
                null,
                "university",
                "west",
                server,
                "--token-file",
                token,
                "--ca-file",
                certificate))
        .contains("Added");
    assertThat(
            CommandLineIT.cutoff(
                3, null, "university", "west", server, "--token-file", token, "--tls"))
        .as("the system trusts no such certificate")
        .containsIgnoringCase("certif");
  }

  private static void secureListener(
      Map<String, String> broker, String login, Path store, Path certificate) {
    broker.put("listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT");
    broker.put("inter.broker.listener.name", "PLAINTEXT");
    broker.put("sasl.enabled.mechanisms", "PLAIN");
    broker.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    broker.put(
        "listener.name.plaintext.plain.sasl.jaas.config",
        login + " user_cutoff=\"" + PASSWORD + "\";");
    broker.put("ssl.keystore.location", store.toString());
    broker.put("ssl.keystore.password", PASSWORD);
    broker.put("ssl.truststore.type", "PEM");
    broker.put("ssl.truststore.location", certificate.toString());
  }
}
