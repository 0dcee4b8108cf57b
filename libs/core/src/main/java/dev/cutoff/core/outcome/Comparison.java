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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Who moved between two outcomes, and how the totals changed. Applicants are paired by id. */
public record Comparison(Totals before, Totals after, List<Change> changes) {
  /** How a place changed, judged by the applicant's list in the later market. */
  public enum Kind {
    GAINED_A_PLACE,
    LOST_THEIR_PLACE,
    MOVED_UP,
    MOVED_DOWN,
    JOINED,
    LEFT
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

  public static Comparison of(Market earlier, Matching first, Market later, Matching second) {
    IdIndex earlierIds = IdIndex.of(earlier.applicants(), Person::id);
    IdIndex laterIds = IdIndex.of(later.applicants(), Person::id);
    IdIndex laterProjects = IdIndex.of(later.constraints().projects(), ProjectSpec::id);
    List<Change> changes = new ArrayList<>();
    for (int applicant = 0; applicant < later.applicantCount(); applicant++) {
      Placement after = Placement.of(later, second, applicant);
      int same = earlierIds.find(after.applicant());
      Placement before = same < 0 ? null : Placement.of(earlier, first, same);
      if (before == null) {
        changes.add(new Change(after.applicant(), Kind.JOINED, null, after));
      } else if (!before.project().equals(after.project())) {
        int oldChoiceNow =
            later.choices().indexOf(applicant, laterProjects.find(before.project())) + 1;
        Kind kind =
            before.choice() == 0
                ? Kind.GAINED_A_PLACE
                : after.choice() == 0
                    ? Kind.LOST_THEIR_PLACE
                    // A project that they no longer list keeps the number that it had.
                    : after.choice() <= (oldChoiceNow == 0 ? before.choice() : oldChoiceNow)
                        ? Kind.MOVED_UP
                        : Kind.MOVED_DOWN;
        changes.add(new Change(after.applicant(), kind, before, after));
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
                        Placement.of(earlier, first, applicant),
                        null)));
    return new Comparison(Totals.of(earlier, first), Totals.of(later, second), changes);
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
            .collect(joining(", ", "", "."));
  }
}
