package dev.cutoff.round.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final int FIRST = Integer.getInteger("cutoff.simulation.seed", 0);
  private static final int SEQUENCES = Integer.getInteger("cutoff.simulation.sequences", 2_000);
  private static final int STEPS = Integer.getInteger("cutoff.simulation.steps", 30);

  @Test
  void noSequenceBreaksARule() {
    List<String> failures =
        IntStream.range(FIRST, FIRST + SEQUENCES)
            .parallel()
            .filter(seed -> Simulation.play(Simulation.steps(seed, STEPS)).isPresent())
            .limit(1)
            .mapToObj(SimulationTest::shortest)
            .toList();
    assertThat(String.join("\n\n", failures)).isEmpty();
  }

  private static String shortest(int seed) {
    List<Simulation.Step> steps = Simulation.steps(seed, STEPS);
    Simulation.Failure failure = Simulation.shrink(steps, Simulation.play(steps).orElseThrow());
    return "Seed " + seed + ", shortened to " + failure.steps() + " steps:\n" + failure.story();
  }
}
