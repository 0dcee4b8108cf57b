package dev.cutoff.core.outcome;

/** What has ended a place since its run. */
public enum Lapse {
  DECLINED("declined"),
  /** The applicant left the round. */
  LEFT("left"),
  /** They did not answer, and silence meant giving it up. */
  UNANSWERED("did not answer"),
  APPLICANT_WITHDRAWN("withdrawn"),
  PROJECT_WITHDRAWN("project withdrawn");

  private final String words;

  Lapse(String words) {
    this.words = words;
  }

  /** As the column {@code status} has it. */
  public String words() {
    return words;
  }
}
