package dev.cutoff.core.spec;

import java.util.List;

/**
 * What was settled about one applicant and one project before the matching.
 *
 * @param declined other projects that they gave up before, each as {@link Kind#DECLINED} does. A
 *     held place counts whatever this says, and a fixed one ignores it.
 */
public record PlacementSpec(String applicant, String project, Kind kind, List<String> declined) {
  public PlacementSpec {
    declined = List.copyOf(declined);
  }

  /** For someone who gave up nothing before. */
  public PlacementSpec(String applicant, String project, Kind kind) {
    this(applicant, project, kind, List.of());
  }

  public PlacementSpec withDeclined(List<String> projects) {
    return new PlacementSpec(applicant, project, kind, projects);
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
