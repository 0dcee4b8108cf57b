package dev.cutoff.platform.work;

/** One stage of a run. It may be given the same job twice; the fold keeps the first result. */
@FunctionalInterface
public interface Stage {
  /** Does the job and appends its result. Throwing asks for another try. */
  void carryOut(Task task);

  /** No job is taken until it is. */
  default boolean isReady() {
    return true;
  }
}
