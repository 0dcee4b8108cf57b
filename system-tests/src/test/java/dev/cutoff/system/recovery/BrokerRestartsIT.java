package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.embedded.Broker;
import dev.cutoff.milp.MilpMain;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class BrokerRestartsIT {
  @Test
  void theLogTellsOfRestartsInAFewLines() throws Exception {
    Path folder = Site.scratchFolder();
    int port = Ports.next();
    Map<String, String> settings = Broker.alone(port);
    String id = Uuid.randomUuid().toString();
    Broker broker = Broker.start(folder, id, settings);
    try (Program milp =
        Program.java(
            Map.of(
                "CUTOFF_KAFKA_SERVERS",
                "127.0.0.1:" + port,
                "CUTOFF_HOST",
                "127.0.0.1",
                "CUTOFF_PORT",
                "0"),
            System.getProperty("java.class.path"),
            MilpMain.class,
            List.of())) {
      milp.awaitLine("(is ready)");
      for (int restart = 0; restart < 4; restart++) {
        broker.close();
        broker = Broker.start(folder, id, settings);
      }
      assertThat(milp.isAlive()).isTrue();
      assertThat(milp.output().lines().count()).isLessThan(40);
      assertThat(milp.output()).contains("could not be established");
    } finally {
      broker.close();
    }
  }
}
