package dev.cutoff.core.spec;

import java.util.List;

/** What was settled about one applicant and one project before the matching. */
public record PlacementSpec(String applicant, String project, Kind kind, Extras extras) {
  private static final Extras.Key<List<String>> DECLINED = new Extras.Key<>("declined", List.of());

  public PlacementSpec(String applicant, String project, Kind kind) {
    this(applicant, project, kind, Extras.NONE);
  }

  /**
   * Other projects that they gave up before, each as {@link Kind#DECLINED} does. A held place
   * counts whatever this says, and a fixed one ignores it.
   */
  public List<String> declined() {
    return extras.get(DECLINED);
  }

  public PlacementSpec withDeclined(List<String> projects) {
    return new PlacementSpec(
        applicant, project, kind, extras.with(DECLINED, List.copyOf(projects)));
  }

  /** What was settled. */
  public enum Kind {
    /** Placed there, whatever either side listed. */
    FIXED,
    /** Keeps this place, or gets one that they strictly prefer. */
    HELD,
    /** Gives up this place and all that they like less, and stays in line for the rest. */
    DECLINED
  }
}
