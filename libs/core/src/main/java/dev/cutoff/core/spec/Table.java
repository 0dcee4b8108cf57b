package dev.cutoff.core.spec;

/** The kinds of entry in a market. */
public enum Table {
  APPLICANTS("applicant"),
  PROJECTS("project"),
  RANKINGS("ranking"),
  SUPERVISORS("supervisor"),
  LIMITS("limit"),
  PLACEMENTS("placement"),
  ROOMS("room"),
  FUNDS("fund");

  private final String singular;

  Table(String singular) {
    this.singular = singular;
  }

  public String singular() {
    return singular;
  }

  /** The name of the table's file, sheet and API collection. */
  public String plural() {
    return singular + "s";
  }
}
