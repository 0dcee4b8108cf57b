package dev.cutoff.round.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final int FIRST = Integer.getInteger("cutoff.simulation.seed", 0);
  private static final int SEQUENCES = Integer.getInteger("cutoff.simulation.sequences", 2_000);
  private static final int STEPS = Integer.getInteger("cutoff.simulation.steps", 30);

  @Test
  void noSequenceBreaksARule() {
    assertThat(failures(Simulation::play)).isEmpty();
  }

  @Test
  void noSequenceBreaksATeam() {
    assertThat(failures(TeamSimulation::play)).isEmpty();
  }

  private static String failures(
      Function<List<Simulation.Step>, Optional<Simulation.Failure>> play) {
    return IntStream.range(FIRST, FIRST + SEQUENCES)
        .parallel()
        .filter(seed -> play.apply(Simulation.steps(seed, STEPS)).isPresent())
        .limit(1)
        .mapToObj(seed -> shortest(seed, play))
        .collect(Collectors.joining());
  }

  private static String shortest(
      int seed, Function<List<Simulation.Step>, Optional<Simulation.Failure>> play) {
    List<Simulation.Step> steps = Simulation.steps(seed, STEPS);
    Simulation.Failure failure = Simulation.shrink(steps, play.apply(steps).orElseThrow(), play);
    return "Seed " + seed + ", shortened to " + failure.steps() + " steps:\n" + failure.story();
  }
}
