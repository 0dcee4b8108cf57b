package dev.cutoff.search;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.ortools.sat.CpModel;
import dev.cutoff.search.internal.Effort;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class EffortTest {
  @Test
  void aModelThatTheSolverRejectsIsNoTimeOut() {
    CpModel model = Effort.newModel();
    model.newIntVar(1, 0, "empty");
    try (Effort effort = new Effort(Duration.ofMinutes(1), SearchObserver.NONE)) {
      assertThatThrownBy(() -> effort.solve(Effort.newSolver(1, 0), model))
          .hasMessageContaining("rejected")
          .hasMessageContaining("domain");
    }
  }
}
