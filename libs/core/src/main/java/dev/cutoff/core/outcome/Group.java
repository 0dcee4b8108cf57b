package dev.cutoff.core.outcome;

import static java.util.stream.Collectors.toMap;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.Suggestions;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Selector;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How the applicants with one value in a column fared.
 *
 * @param value empty for those who have none
 * @param listed how many have a place that they listed
 * @param choices the sum of their stated choices
 */
public record Group(
    String column,
    String value,
    int applicants,
    int placed,
    int firstChoices,
    int listed,
    long choices) {
  /**
   * For each value of the column, sorted. A cell with several values counts under each.
   *
   * @param people with their attributes, which an outcome does not keep
   */
  public static List<Group> of(Allocation allocation, List<ApplicantSpec> people, String column) {
    Function<ApplicantSpec, String> cell = Attributes.OF_APPLICANTS.column(column);
    IdIndex ids = IdIndex.of(allocation.witness().applicants(), Person::id);
    Map<String, Group> groups = new TreeMap<>();
    for (ApplicantSpec person : people) {
      int applicant = ids.find(person.id());
      Map<String, String> values =
          Selector.valuesIn(cell.apply(person))
              .collect(toMap(Ids::key, value -> value, (one, same) -> one));
      if (applicant >= 0) {
        int choice = allocation.statedChoice(applicant);
        int placed = allocation.matching().projectOf(applicant) == Market.NONE ? 0 : 1;
        (values.isEmpty() ? Map.of("", "") : values)
            .forEach(
                (key, value) ->
                    groups.merge(
                        key,
                        new Group(
                            column,
                            value,
                            1,
                            placed,
                            choice == 1 ? 1 : 0,
                            Integer.signum(choice),
                            choice),
                        Group::plus));
      }
    }
    return List.copyOf(groups.values());
  }

  /** Why the applicants cannot be grouped by the column, if they cannot. */
  public static Optional<String> fault(List<ApplicantSpec> people, String column) {
    List<String> known = columnsOf(people);
    return people.isEmpty()
            || people.stream()
                .map(Attributes.OF_APPLICANTS.column(column))
                .anyMatch(cell -> !cell.isEmpty())
        ? Optional.empty()
        : Optional.of(
            "No applicant has a value under "
                + Words.quote(column)
                + ". "
                + new Suggestions()
                    .fix(
                        column,
                        known,
                        "Add that column to the applicants"
                            + (known.isEmpty()
                                ? "."
                                : ", or use " + String.join(" or ", known) + ".")));
  }

  /** The columns by which these applicants can usefully be grouped. */
  public static List<String> columnsOf(List<ApplicantSpec> people) {
    return Stream.concat(
            Stream.of("programme")
                .filter(any -> people.stream().anyMatch(one -> !one.programme().isEmpty())),
            Attributes.OF_APPLICANTS.headings(people).stream())
        .toList();
  }

  /** Both as one, under the value that sorts first. */
  public Group plus(Group other) {
    return new Group(
        column,
        value.compareTo(other.value) <= 0 ? value : other.value,
        applicants + other.applicants,
        placed + other.placed,
        firstChoices + other.firstChoices,
        listed + other.listed,
        choices + other.choices);
  }

  /** To two places; empty if none has a place that they listed. */
  public String meanChoice() {
    return listed == 0
        ? ""
        : BigDecimal.valueOf(choices)
            .divide(BigDecimal.valueOf(listed), 2, RoundingMode.HALF_EVEN)
            .toPlainString();
  }
}
