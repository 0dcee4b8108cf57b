package dev.cutoff.system.recovery;

import static org.awaitility.Awaitility.await;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class LostJobIT {
  @Test
  void aJobThatKafkaLostIsQueuedAgain() {
    try (Cluster cluster = new Cluster();
        CutoffClient client = cluster.intake().coordinator();
        Kafka kafka = Kafka.connect(cluster.settings)) {
      cluster.start(
          "matcher",
          Map.of(
              "FEASIBILITY",
              "127.0.0.1:" + cluster.start("feasibility", Map.of()).port(),
              "REQUEUE_AFTER_SECONDS",
              2));
      Run run =
          client.startRun(Jobs.roundWith(client, Jobs.summer()), "", Jobs.options(Goal.CUTOFF));
      String jobs = Topics.jobs(RunState.RUN_STATE_FUNDING);
      await().atMost(Duration.ofMinutes(1)).until(() -> !cluster.records(kafka, jobs).isEmpty());
      Kafka.await(
          kafka
              .admin()
              .deleteRecords(Map.of(new TopicPartition(jobs, 0), RecordsToDelete.beforeOffset(-1)))
              .all());
      cluster.start("funding", Map.of());
      Jobs.assertSolvedAsLocally(
          client, client.awaitEnd(run.getName(), progress -> {}), Jobs.summer());
    }
  }
}
