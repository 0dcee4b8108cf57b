package dev.cutoff.core.spec;

import java.math.BigDecimal;
import java.util.List;

/**
 * A rule that the projects' head counts, each times its weight, add up to at most the maximum. It
 * may instead count only some applicants, or the projects that run, and may have a minimum.
 *
 * @param maximum means nothing unless it {@link #hasMaximum()}
 * @param projects empty if it has a {@link #projectSelector()}
 */
public record LimitSpec(String id, BigDecimal maximum, List<Weighted> projects, Extras extras) {
  /** The selector that names everything. */
  public static final String ALL = "all";

  private static final Extras.Key<Boolean> HAS_MAXIMUM = new Extras.Key<>("has_maximum", true);
  private static final Extras.Key<BigDecimal> MINIMUM =
      new Extras.Key<>("minimum", BigDecimal.ZERO);
  private static final Extras.Key<String> APPLICANTS = new Extras.Key<>("applicants", "");
  private static final Extras.Key<String> SELECTOR = new Extras.Key<>("project_selector", "");
  private static final Extras.Key<Per> PER = new Extras.Key<>("per", Per.ALL);
  private static final Extras.Key<Counts> COUNTS = new Extras.Key<>("counts", Counts.STUDENTS);

  /** For what it holds. */
  public enum Per {
    /** For its projects together. */
    ALL,
    /** For each project. A minimum then holds only where the project runs, and is never broken. */
    PROJECT,
    /** For each supervisor's part of its projects. */
    SUPERVISOR
  }

  /** What it counts. */
  public enum Counts {
    STUDENTS,
    /** The projects that hold any of its applicants. */
    PROJECTS
  }

  public LimitSpec {
    projects = List.copyOf(projects);
  }

  public LimitSpec(String id, BigDecimal maximum, List<Weighted> projects) {
    this(id, maximum, projects, Extras.NONE);
  }

  public LimitSpec withMaximum(BigDecimal most) {
    return new LimitSpec(id, most, projects, extras.with(HAS_MAXIMUM, true));
  }

  public LimitSpec withExtras(Extras later) {
    return new LimitSpec(id, maximum, projects, later);
  }

  public boolean hasMaximum() {
    return extras.get(HAS_MAXIMUM);
  }

  public LimitSpec withoutMaximum() {
    return new LimitSpec(id, BigDecimal.ZERO, projects, extras.with(HAS_MAXIMUM, false));
  }

  /** Unless it is for each project, a floor: it is missed by as little as can be. 0 for none. */
  public BigDecimal minimum() {
    return extras.get(MINIMUM);
  }

  public LimitSpec withMinimum(BigDecimal least) {
    return withExtras(extras.with(MINIMUM, least.signum() == 0 ? BigDecimal.ZERO : least));
  }

  /**
   * Whom it counts, as a selector: empty for all, ids such as {@code s1;s2}, or tests such as
   * {@code School=Eng|Sci & GPA>=70}.
   */
  public String applicants() {
    return extras.get(APPLICANTS);
  }

  public LimitSpec withApplicants(String selector) {
    return withExtras(extras.with(APPLICANTS, selector));
  }

  /**
   * A selector in place of the list of projects, such as {@link #ALL}. Empty if the list counts.
   */
  public String projectSelector() {
    return extras.get(SELECTOR);
  }

  public LimitSpec withProjects(List<Weighted> listed, String selector) {
    return new LimitSpec(id, maximum, listed, extras.with(SELECTOR, selector));
  }

  public Per per() {
    return extras.get(PER);
  }

  public LimitSpec withPer(Per each) {
    return withExtras(extras.with(PER, each));
  }

  public Counts counts() {
    return extras.get(COUNTS);
  }

  public LimitSpec withCounts(Counts what) {
    return withExtras(extras.with(COUNTS, what));
  }

  /** Whether any student counts like any other, so that head counts decide it. */
  public boolean countsHeads() {
    return counts() == Counts.STUDENTS
        && (applicants().isEmpty() || applicants().equalsIgnoreCase(ALL));
  }
}
