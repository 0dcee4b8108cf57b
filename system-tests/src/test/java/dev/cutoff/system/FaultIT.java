package dev.cutoff.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** SIGKILL under load. {@code -Dcutoff.kills=50} gives the full test. */
class FaultIT {
  private static final List<String> VICTIMS =
      List.of("intake", "feasibility", "matcher", "milp", "funding", "broker0");

  @Test
  @Timeout(value = 60, unit = TimeUnit.MINUTES)
  void killingEachPartInTurnLosesNothing() throws Exception {
    int kills = Integer.getInteger("cutoff.kills", VICTIMS.size());
    try (Fleet fleet = new Fleet(1)) {
      fleet.startAll();
      try (Load load = new Load(fleet.site)) {
        for (int kill = 0; kill < kills; kill++) {
          load.awaitRuns(4);
          List<String> victim = List.of(VICTIMS.get(kill % VICTIMS.size()));
          fleet.kill(victim.get(0));
          fleet.start(victim);
        }
        load.awaitRuns(4);
        System.out.println(load.stopAndCheck() + " runs were right after " + kills + " kills");
      }
      String logs = fleet.output();
      assertThat(Pattern.compile("\"run\":\"universities\\W+local\\W+rounds").matcher(logs).find())
          .as("logs carry the run")
          .isTrue();
      assertThat(Stream.of("eyJ", "late0", "\\\"p1\\\"").filter(logs::contains))
          .as("tokens or preferences in the logs")
          .isEmpty();
    }
  }

  @Test
  void withThreeBrokersLosingOneLosesNothingAndRunsGoOn() throws Exception {
    try (Fleet fleet = new Fleet(3)) {
      fleet.startAll();
      try (Load load = new Load(fleet.site)) {
        load.awaitRuns(6);
        fleet.kill("broker0");
        load.awaitRuns(12);
        assertThat(load.stopAndCheck()).isGreaterThanOrEqualTo(18);
      }
    }
  }
}
