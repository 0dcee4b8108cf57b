package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.system.Fleet;
import dev.cutoff.v1.Role;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * SIGKILL of each part under load, with a lone broker. Unlike the mixed faults, it needs no root.
 */
class KillIT {
  /** A header and claims. Kafka's random ids can hold the first three letters by chance. */
  private static final Pattern TOKEN = Pattern.compile("eyJ[\\w-]+\\.eyJ");

  private static final List<String> VICTIMS =
      List.of("intake", "feasibility", "matcher", "milp", "funding", "mailer", "broker");

  @Test
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void killingEachPartInTurnLosesNothing() throws Exception {
    try (Fleet fleet = new Fleet()) {
      fleet.startAll();
      try (Load load = new Load(fleet.site)) {
        for (String victim : VICTIMS) {
          load.awaitRuns(4);
          fleet.kill(victim);
          fleet.start(List.of(victim));
        }
        load.awaitRuns(4);
        assertThat(load.stopAndCheck()).isGreaterThan(4 * VICTIMS.size());
      }
      String logs = fleet.output();
      assertThat(Pattern.compile("\"run\":\"universities\\W+local\\W+rounds").matcher(logs).find())
          .as("logs carry the run")
          .isTrue();
      assertThat(TOKEN.matcher(fleet.site.token(Role.ROLE_OPERATOR, "", "tester")).find())
          .as("a token has that shape")
          .isTrue();
      assertThat(TOKEN.matcher(logs).find()).as("tokens in the logs").isFalse();
      assertThat(Stream.of("late0", "\\\"p1\\\"").filter(logs::contains))
          .as("preferences in the logs")
          .isEmpty();
    }
  }
}
