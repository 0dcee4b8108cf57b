package dev.cutoff.mailer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.platform.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PaceTest {
  private static Pace pace(String rate) {
    return new Pace(new Settings(Map.of("CUTOFF_MAIL_RATE", rate)));
  }

  @Test
  void noStretchOfTimeHoldsMoreThanItsLimit() {
    Pace pace = pace("30/minute, 100/hour");
    Random random = new Random(1);
    List<Instant> sent = new ArrayList<>();
    Instant now = Instant.EPOCH;
    while (sent.size() < 450) {
      Optional<Pace.Wait> wait = pace.take(now);
      if (wait.isEmpty()) {
        sent.add(now);
      }
      now = wait.map(Pace.Wait::until).orElse(now.plusMillis(random.nextInt(900)));
    }

    for (int last = 30; last < sent.size(); last++) {
      assertThat(sent.get(last)).isAfter(sent.get(last - 30).plusSeconds(60));
      if (last >= 100) {
        assertThat(sent.get(last)).isAfter(sent.get(last - 100).plusSeconds(3_600));
      }
    }
    assertThat(now).isBefore(Instant.EPOCH.plus(Duration.ofMinutes(4 * 60 + 3)));
  }

  @Test
  void aRateThatCannotBeReadIsRefusedWithAnExample() {
    assertThatThrownBy(() -> pace("30/minute,0/day")).hasMessageContainingAll("0/day", "10000/day");
  }
}
