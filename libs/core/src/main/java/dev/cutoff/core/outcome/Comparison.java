package dev.cutoff.core.outcome;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Who moved between two outcomes, and how the totals changed. Applicants are paired by id. */
public record Comparison(Totals before, Totals after, List<Change> changes) {
  /**
   * How a place changed, judged by the applicant's later list; or by their earlier one, if the
   * later lacks the old place.
   */
  public enum Kind {
    GAINED_A_PLACE,
    LOST_THEIR_PLACE,
    MOVED_UP,
    MOVED_DOWN,
    JOINED,
    LEFT,
    /** To a project that they tied with their old one. */
    MOVED_WITHIN_A_TIE,
    /** They gave their place up, and have none that they like as much. */
    DECLINED,
    /** Between two projects that neither of their lists compares. */
    MOVED
  }

  /** One applicant whose place differs. A placement is null where that market lacks them. */
  public record Change(
      String applicant, Kind kind, @Nullable Placement before, @Nullable Placement after) {
    public String words() {
      return Words.lower(kind).replace('_', ' ');
    }
  }

  public Comparison {
    changes = List.copyOf(changes);
  }

  /** For markets that were stated without ties. */
  public static Comparison of(Market earlier, Matching first, Market later, Matching second) {
    return of(Allocation.of(earlier, first), Allocation.of(later, second));
  }

  public static Comparison of(Allocation first, Allocation second) {
    Market earlier = first.witness();
    Market later = second.witness();
    IdIndex earlierIds = IdIndex.of(earlier.applicants(), Person::id);
    IdIndex laterIds = IdIndex.of(later.applicants(), Person::id);
    IdIndex laterProjects = IdIndex.of(later.constraints().projects(), ProjectSpec::id);
    IdIndex earlierProjects = IdIndex.of(earlier.constraints().projects(), ProjectSpec::id);
    List<Change> changes = new ArrayList<>();
    for (int applicant = 0; applicant < later.applicantCount(); applicant++) {
      Placement after = Placement.of(second, applicant);
      int same = earlierIds.find(after.applicant());
      Placement before = same < 0 ? null : Placement.of(first, same);
      if (before == null) {
        changes.add(new Change(after.applicant(), Kind.JOINED, null, after));
      } else if (!before.project().equals(after.project())) {
        int oldProject = laterProjects.find(before.project());
        int oldChoiceNow = second.stated().choice(applicant, oldProject);
        int newChoiceThen = first.stated().choice(same, earlierProjects.find(after.project()));
        // Declining a higher choice ends this place too, but they never said so of it.
        boolean declined =
            !before.project().isEmpty()
                && after.statedChoice() == 0
                && oldProject >= 0
                && second.stated().givenUpWith(applicant, oldProject) == oldProject;
        changes.add(
            new Change(
                after.applicant(),
                declined ? Kind.DECLINED : kindOf(before, after, oldChoiceNow, newChoiceThen),
                before,
                after));
      }
    }
    IntStream.range(0, earlier.applicantCount())
        .filter(applicant -> laterIds.find(earlier.applicantId(applicant)) < 0)
        .forEach(
            applicant ->
                changes.add(
                    new Change(
                        earlier.applicantId(applicant),
                        Kind.LEFT,
                        Placement.of(first, applicant),
                        null)));
    return new Comparison(Totals.of(first), Totals.of(second), changes);
  }

  private static Kind kindOf(
      Placement before, Placement after, int oldChoiceNow, int newChoiceThen) {
    if (before.project().isEmpty() || after.project().isEmpty()) {
      return before.project().isEmpty() ? Kind.GAINED_A_PLACE : Kind.LOST_THEIR_PLACE;
    }
    if (oldChoiceNow > 0) {
      return step(oldChoiceNow, after.statedChoice());
    }
    if (newChoiceThen > 0 || after.statedChoice() == 0) {
      return step(before.statedChoice(), newChoiceThen);
    }
    // Only the later list has the new place, so the two lists disagree if the earlier has the old.
    return before.statedChoice() == 0 ? Kind.MOVED_UP : Kind.MOVED;
  }

  /** Between two choices of one list, where 0 is a project that it lacks. */
  private static Kind step(int from, int to) {
    if (from == to) {
      return from == 0 ? Kind.MOVED : Kind.MOVED_WITHIN_A_TIE;
    }
    return to > 0 && (from == 0 || to < from) ? Kind.MOVED_UP : Kind.MOVED_DOWN;
  }

  /** The figures to set side by side, named for what the supervisors' budgets count. */
  public List<Totals.Headline> headlines() {
    return headlines(BigDecimal::toPlainString);
  }

  /** The same, with the caller's way of writing money. */
  public List<Totals.Headline> headlines(Function<BigDecimal, String> money) {
    return before.allowance().inPlaces() || after.allowance().inPlaces()
        ? Totals.headlines("Supervisors take on", "Supervisors have room for", money)
        : Totals.headlines("Cost", "Budgets", money);
  }

  /** Whether anyone who is still in the market lost a place or moved down, without declining. */
  public boolean hasLosers() {
    return changes.stream()
        .anyMatch(
            change -> change.kind() == Kind.LOST_THEIR_PLACE || change.kind() == Kind.MOVED_DOWN);
  }

  /** Whether anyone left a place that they had chosen for one that cannot be compared with it. */
  private boolean mayHaveLosers() {
    return changes.stream()
        .anyMatch(
            change ->
                change.kind() == Kind.MOVED
                    && change.before() != null
                    && change.before().statedChoice() > 0);
  }

  /** The changes counted by kind, such as {@code 3 moved up, 1 lost their place.} */
  public String summary() {
    Map<String, Long> counts =
        changes.stream()
            .sorted(Comparator.comparing(Change::kind))
            .collect(groupingBy(Change::words, LinkedHashMap::new, counting()));
    return counts.isEmpty()
        ? "Nobody moved."
        : counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(
                joining(
                    ", ",
                    "",
                    hasLosers() || mayHaveLosers()
                        ? "."
                        : ". Nobody lost their place or moved down."));
  }
}
