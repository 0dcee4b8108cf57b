package dev.cutoff.core.audit;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.spec.Words;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A constraint that head counts break, in words, with the projects whose places count toward it.
 */
public record Breach(int project, String text, List<Integer> projects) {
  public Breach {
    projects = List.copyOf(projects);
  }

  /** The capacities, limits and budgets that the head counts pass, each with the exact amount. */
  public static List<Breach> of(Constraints constraints, int[] headCounts) {
    return of(constraints, headCounts, Naming.BY_ID);
  }

  /** The same, with titles and names beside the ids. */
  public static List<Breach> named(Constraints constraints, int[] headCounts) {
    return of(constraints, headCounts, Naming.BY_NAME);
  }

  private static List<Breach> of(Constraints constraints, int[] headCounts, Naming naming) {
    return Stream.concat(
            overfull(constraints, headCounts, naming).stream(),
            Room.within(constraints, headCounts).breaches(naming).stream())
        .toList();
  }

  static List<Breach> overfull(Constraints constraints, int[] headCounts, Naming naming) {
    return IntStream.range(0, headCounts.length)
        .filter(project -> headCounts[project] > constraints.capacity(project))
        .mapToObj(
            project ->
                at(
                    naming.project(constraints, project),
                    project,
                    " holds "
                        + headCounts[project]
                        + " but has "
                        + Words.count(constraints.capacity(project), "place")
                        + "."))
        .toList();
  }

  static List<Breach> tooFew(Constraints constraints, int[] headCounts) {
    return IntStream.range(0, headCounts.length)
        .filter(project -> constraints.isShort(project, headCounts[project]))
        .mapToObj(
            project ->
                at(
                    Naming.BY_ID.project(constraints, project),
                    project,
                    " holds "
                        + headCounts[project]
                        + " but needs at least "
                        + constraints.minimum(project)
                        + "."))
        .toList();
  }

  private static Breach at(String subject, int project, String predicate) {
    return new Breach(project, subject + predicate, List.of(project));
  }

  Finding finding() {
    return new Finding(Market.NONE, project, text);
  }
}
