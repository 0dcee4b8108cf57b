package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A service that starts before its broker has a name. */
class LateBrokerIT {
  @Test
  void itWaitsUntilTheNameResolves() throws IOException {
    // With this file, Java asks no name server.
    Path hosts = Files.writeString(Site.scratchFolder().resolve("hosts"), "127.0.0.1 localhost\n");
    try (Cluster cluster = new Cluster();
        Program funding =
            Program.cutoffWith(
                Map.of(
                    "CUTOFF_JAVA_OPTS",
                    "-XX:TieredStopAtLevel=1 -Djdk.net.hosts.file=" + hosts,
                    "CUTOFF_HOST",
                    "127.0.0.1",
                    "CUTOFF_PORT",
                    "0",
                    "CUTOFF_KAFKA_SERVERS",
                    cluster
                        .settings
                        .require("KAFKA_SERVERS", "")
                        .replace("127.0.0.1", "kafka.test")),
                "service",
                "funding")) {
      funding.awaitLine("(Waiting for Kafka at kafka.test)");
      Files.writeString(hosts, "127.0.0.1 localhost\n127.0.0.1 kafka.test\n");

      assertThat(funding.awaitLine("(\\w+) is ready on port")).isEqualTo("funding");
    }
  }

  @Test
  void anAddressThatCanNeverResolveIsRefused() {
    assertThatThrownBy(
            () -> Kafka.connect(new Settings(Map.of("CUTOFF_KAFKA_SERVERS", "127.0.0.1"))))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("CUTOFF_KAFKA_SERVERS");
  }
}
