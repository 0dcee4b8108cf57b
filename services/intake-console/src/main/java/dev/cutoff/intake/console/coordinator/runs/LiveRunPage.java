package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;

/** A run that is under way, or that ended without a result. */
public record LiveRunPage(Frame frame, ShownRun shown) implements View {
  public String doing() {
    Run run = shown.run();
    if (run.getStopRequested()) {
      return "Finishing with the best so far";
    }
    if (run.getState() == RunState.RUN_STATE_SEARCHING) {
      return "Searching, for at most " + run.getOptions().getTimeLimit().getSeconds() + " seconds";
    }
    return run.hasMatchTime() ? "Sharing the places among supervisors" : "Matching";
  }

  public boolean searches() {
    return RunMessages.goalOf(shown.run().getOptions()).needsSearch();
  }

  /** What the search's bound means; empty if it has none. */
  public String bound() {
    return switch (RunMessages.goalOf(shown.run().getOptions())) {
      case BEST -> "no fair matching places more";
      case LARGEST -> "no stable matching places more, with ties as drawn";
      default -> "";
    };
  }
}
