package dev.cutoff.core.market;

import dev.cutoff.core.spec.PlacementSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** For each applicant, a project or {@link Market#NONE}. It need be neither fair nor feasible. */
public final class Matching {
  private final int[] projectOf;

  public Matching(int[] projectOf) {
    this.projectOf = projectOf.clone();
  }

  public static Matching empty(int applicants) {
    int[] nobody = new int[applicants];
    Arrays.fill(nobody, Market.NONE);
    return new Matching(nobody);
  }

  public int projectOf(int applicant) {
    return projectOf[applicant];
  }

  /** The number of applicants who have a place. */
  public int size() {
    int placed = 0;
    for (int project : projectOf) {
      placed += project == Market.NONE ? 0 : 1;
    }
    return placed;
  }

  /** Of entries. {@link Constraints#headCounts} also knows those that stand for several people. */
  public int[] headCounts(int projects) {
    int[] counts = new int[projects];
    for (int project : projectOf) {
      if (project != Market.NONE) {
        counts[project]++;
      }
    }
    return counts;
  }

  /** Which of their choices the applicant has, from 0; the length of their list if none of them. */
  public int choiceOf(int applicant, Market market) {
    int index =
        projectOf[applicant] == Market.NONE
            ? -1
            : market.choices().indexOf(applicant, projectOf[applicant]);
    return index < 0 ? market.choices().size(applicant) : index;
  }

  /** Everyone's place as one that they hold, for a later pass. */
  public List<PlacementSpec> asHeld(Market market) {
    return IntStream.range(0, projectOf.length)
        .filter(applicant -> projectOf[applicant] != Market.NONE)
        .mapToObj(
            applicant ->
                new PlacementSpec(
                    market.applicantId(applicant),
                    market.projectId(projectOf[applicant]),
                    PlacementSpec.Kind.HELD))
        .toList();
  }

  public int[] toArray() {
    return projectOf.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matching that && Arrays.equals(projectOf, that.projectOf);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(projectOf);
  }

  @Override
  public String toString() {
    return Arrays.toString(projectOf);
  }
}
