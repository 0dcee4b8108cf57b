package dev.cutoff.platform.log;

import dev.cutoff.platform.SetupException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FeatureMetadata;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.SupportedVersionRange;

/** Refuses a cluster on which workers could not take and hold jobs, so that runs would hang. */
final class BrokerFeatures {
  /** The newest {@code metadata.version} that Kafka 4.2 supports. No feature names the renewal. */
  private static final short FIRST_WITH_RENEWAL = 29;

  private BrokerFeatures() {}

  static void check(Admin admin) {
    FeatureMetadata features = Kafka.await(admin.describeFeatures().featureMetadata());
    SupportedVersionRange release = features.supportedFeatures().get("metadata.version");
    boolean hasShareGroups = features.supportedFeatures().containsKey("share.version");
    if (!hasShareGroups || (release != null && release.maxVersion() < FIRST_WITH_RENEWAL)) {
      throw new SetupException(
          (hasShareGroups
                  ? "This Kafka cannot renew the locks of a share group (KIP-1222), which long runs"
                      + " need."
                  : "This Kafka has no share groups (KIP-932), through which workers take their"
                      + " jobs.")
              + " Set CUTOFF_KAFKA_SERVERS to brokers of Apache Kafka 4.2 or later.");
    }
    FinalizedVersionRange share = features.finalizedFeatures().get("share.version");
    if (share == null || share.maxVersionLevel() < 1) {
      throw new SetupException(
          "This Kafka has share groups switched off, and workers take their jobs through them."
              + " Switch them on with: kafka-features.sh --bootstrap-server HOST:PORT upgrade"
              + " --feature share.version=1");
    }
  }
}
