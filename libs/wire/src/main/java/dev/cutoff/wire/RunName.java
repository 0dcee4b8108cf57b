package dev.cutoff.wire;

import dev.cutoff.core.spec.Words;

/** The resource name of a run. */
public record RunName(RoundName round, int number) {
  /** Reads the name in a request's field, or refuses that field. */
  public static RunName parse(String field, String name) {
    ChildName run = ChildName.parse(field, name, "runs");
    if (!run.id().matches("[1-9][0-9]{0,8}")) {
      throw Errors.invalid(
          field, Words.quote(run.id()) + " is not a run's number. Runs count from 1.");
    }
    return RoundName.parse(field, run.parent()).run(Integer.parseInt(run.id()));
  }

  public String assignment(String applicant) {
    return ChildName.format(toString(), "assignments", applicant);
  }

  @Override
  public String toString() {
    return round + "/runs/" + number;
  }
}
