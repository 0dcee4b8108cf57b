package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cutoff.platform.SetupException;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.system.Cluster;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Brokers on which runs would hang are refused at the start. */
class BrokerFeaturesIT {
  private static final String TOO_OLD = "4\\.[01]\\..*";

  @Test
  @DisabledIfSystemProperty(named = "cutoff.broker.version", matches = TOO_OLD)
  void shareGroupsThatAreSwitchedOff() {
    try (Cluster cluster = new Cluster()) {
      setShareVersion(cluster, 0, FeatureUpdate.UpgradeType.SAFE_DOWNGRADE);
      assertRefused(cluster, "--feature share.version=1");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "cutoff.broker.version", matches = "4\\.0\\..*")
  void noShareGroups() {
    try (Cluster cluster = new Cluster()) {
      assertRefused(cluster, "has no share groups");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "cutoff.broker.version", matches = "4\\.1\\..*")
  void shareGroupsWithoutRenewal() {
    try (Cluster cluster = new Cluster()) {
      setShareVersion(cluster, 1, FeatureUpdate.UpgradeType.UPGRADE);
      assertRefused(cluster, "cannot renew the locks");
    }
  }

  private static void assertRefused(Cluster cluster, String reason) {
    assertThatThrownBy(() -> cluster.start("funding", Map.of()))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(reason);
  }

  private static void setShareVersion(Cluster cluster, int level, FeatureUpdate.UpgradeType how) {
    try (Admin admin =
        Admin.create(
            Map.of("bootstrap.servers", cluster.settings.find("KAFKA_SERVERS").orElseThrow()))) {
      Kafka.await(
          admin
              .updateFeatures(
                  Map.of("share.version", new FeatureUpdate((short) level, how)),
                  new UpdateFeaturesOptions())
              .all());
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () ->
                  (level > 0)
                      == Kafka.await(admin.describeFeatures().featureMetadata())
                          .finalizedFeatures()
                          .containsKey("share.version"));
    }
  }
}
