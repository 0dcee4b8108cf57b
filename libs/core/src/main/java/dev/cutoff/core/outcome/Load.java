package dev.cutoff.core.outcome;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.spec.SupervisorSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one supervisor takes on, beside what was asked for them. A shared project counts for each of
 * its supervisors.
 *
 * @param projects how many of theirs run
 */
public record Load(SupervisorSpec supervisor, int students, int projects) {
  /** For every supervisor, in the market's order. */
  public static List<Load> of(Allocation allocation) {
    Constraints constraints = allocation.stated().lists().drawn().constraints();
    int[] heads = constraints.headCounts(allocation.matching());
    int[] students = constraints.loads(heads);
    int[] projects = constraints.loads(Arrays.stream(heads).map(Integer::signum).toArray());
    return IntStream.range(0, students.length)
        .mapToObj(one -> new Load(constraints.supervisors().get(one), students[one], projects[one]))
        .toList();
  }

  /**
   * Whether the outcome has supervisors, and any rule or aim that makes their loads worth listing.
   */
  public static boolean matter(Outcome outcome) {
    Constraints constraints = outcome.market().constraints();
    return constraints.supervisorCount() > 0
        && (constraints.rulebook().countsPeople()
            || outcome.options().evensLoads()
            || constraints.supervisors().stream().anyMatch(one -> one.target() != null));
  }
}
