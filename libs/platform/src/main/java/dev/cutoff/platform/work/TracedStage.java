package dev.cutoff.platform.work;

import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.Tracing;
import dev.cutoff.wire.RunMessages;

/** Carries a stage out in the trace of the event that made it due. */
record TracedStage(Stage stage, Tracing tracing) implements Stage {
  @Override
  public void carryOut(Task task) {
    Job job = task.job();
    tracing.inSpan(
        RunMessages.word(job.getStage()),
        job.getTrace(),
        job.getRunName(),
        () -> {
          stage.carryOut(task);
          return task;
        });
  }

  @Override
  public boolean isReady() {
    return stage.isReady();
  }
}
