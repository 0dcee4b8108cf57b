package dev.cutoff.core.spec.internal;

import static java.util.stream.Collectors.toMap;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Extras;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Suggestions;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rules that are valid, but probably not what was meant. Takes a market without faults. */
public final class RuleWarnings {
  private final MarketSpec market;
  private final Suggestions suggestions = new Suggestions();
  private final List<Fault> found = new ArrayList<>();

  private RuleWarnings(MarketSpec market) {
    this.market = market;
  }

  /** Each with its place. */
  public static List<Fault> of(MarketSpec market) {
    RuleWarnings warnings = new RuleWarnings(market);
    warnings.selectors(Attributes.OF_APPLICANTS, market.applicants());
    warnings.selectors(Attributes.OF_PROJECTS, market.projects());
    warnings.teams();
    warnings.rooms();
    warnings.limits();
    warnings.money();
    return warnings.found;
  }

  private <T> void selectors(Attributes<T> table, List<T> entries) {
    Map<String, Map<String, String>> valuesByColumn = new HashMap<>();
    Function<String, Map<String, String>> values =
        column ->
            valuesByColumn.computeIfAbsent(
                Ids.key(column),
                first -> {
                  Map<String, String> byKey = new TreeMap<>();
                  entries.stream()
                      .map(table.column(column))
                      .distinct()
                      .flatMap(Selector::valuesIn)
                      .forEach(value -> byKey.putIfAbsent(Ids.key(value), value));
                  return byKey;
                });
    Set<String> seen = new HashSet<>();
    String noun = table.table().singular();
    for (Selectors.Use use : Selectors.in(market)) {
      if (use.of() != table.table() || entries.isEmpty() || !seen.add(use.text())) {
        continue;
      }
      Selector selector = Selector.of(use.text());
      selector
          .ids()
          .forEach(
              id ->
                  lacking(id, values.apply(noun), "There is no " + noun + " ")
                      .ifPresent(text -> found.add(use.fault(text))));
      for (Selector.Test test : selector.tests()) {
        Map<String, String> known = values.apply(test.column());
        if (test.sign() == Selector.Sign.IS) {
          test.values()
              .forEach(
                  value ->
                      lacking(value, known, "No " + noun + " has the " + test.column() + " ")
                          .ifPresent(text -> found.add(use.fault(text))));
        } else if (seen.add(test.column())) {
          String words =
              Words.quoted(known.values().stream().filter(value -> Decimals.parse(value) == null));
          if (!words.isEmpty() || known.isEmpty()) {
            found.add(
                use.fault(
                    "Only numbers pass "
                        + test
                        + ", and the "
                        + test.column()
                        + " of the "
                        + table.table().plural()
                        + (known.isEmpty() ? " is empty." : " includes " + words + ".")
                        + " Write them like 62.5."));
          }
        }
      }
    }
  }

  private Optional<String> lacking(String value, Map<String, String> known, String opening) {
    if (known.containsKey(Ids.key(value))) {
      return Optional.empty();
    }
    List<String> spellings = List.copyOf(known.values());
    return Optional.of(
        opening
            + Words.quote(value)
            + ". "
            + suggestions.fix(
                value,
                spellings,
                spellings.isEmpty()
                    ? "The column is empty."
                    : "There are " + Words.quoted(spellings.stream()) + "."));
  }

  private void teams() {
    if (market.applicants().stream().allMatch(one -> one.team().isEmpty() && one.size() == 1)) {
      return;
    }
    Map<String, Integer> capacity =
        market.projects().stream().collect(toMap(ProjectSpec::id, ProjectSpec::capacity));
    for (List<Integer> team : Teams.of(market.applicants())) {
      List<ApplicantSpec> members = team.stream().map(market.applicants()::get).toList();
      String name = "the team " + Words.quote(members.get(0).team());
      RankedList list = Teams.list(members);
      if (Teams.differ(members)) {
        warn(
            team.get(0),
            "team",
            "The members of "
                + name
                + " gave different lists. "
                + (list.size() == 0
                    ? "No project is in all of them, so the team has no choices."
                    : "It takes the projects that all of them listed, by the sum of their choices: "
                        + Words.quoted(list.tiers().stream().flatMap(Set::stream))
                        + ".")
                + " Give them one list.");
      }
      fits(
          team.get(0),
          "team",
          Words.capitalised(name) + " has ",
          members.stream().mapToInt(ApplicantSpec::size).sum(),
          list,
          capacity);
    }
    for (int entry = 0; entry < market.applicants().size(); entry++) {
      ApplicantSpec one = market.applicants().get(entry);
      if (one.size() > 1 && one.team().isEmpty()) {
        fits(
            entry,
            "size",
            Words.quote(one.id()) + " stands for ",
            one.size(),
            one.choices(),
            capacity);
      }
    }
  }

  private void fits(
      int entry,
      String field,
      String subject,
      int people,
      RankedList list,
      Map<String, Integer> capacity) {
    int most =
        list.ids().stream().mapToInt(id -> capacity.getOrDefault(id, 0)).max().orElse(people);
    if (people > 1 && people > most) {
      warn(
          entry,
          field,
          subject
              + people
              + " people, but no project in its list has more than "
              + Words.count(most, "place")
              + ", so it gets none of them. Part the team, or add places.");
    }
  }

  private void warn(int applicant, String field, String message) {
    found.add(new Fault(Table.APPLICANTS, applicant, field, Fault.WHOLE_FIELD, message));
  }

  private void limits() {
    for (int entry = 0; entry < market.limits().size(); entry++) {
      LimitSpec limit = market.limits().get(entry);
      if (limit.projects().isEmpty()
          && limit.projectSelector().isEmpty()
          && !limit.extras().equals(Extras.NONE)) {
        found.add(
            new Fault(
                Table.LIMITS,
                entry,
                "projects",
                Fault.WHOLE_FIELD,
                "The limit "
                    + Words.quote(limit.id())
                    + " has no projects, so it counts nobody. Name some, or all."));
      }
    }
    for (int entry = 0; market.supervisors().isEmpty() && entry < market.limits().size(); entry++) {
      if (market.limits().get(entry).per() == LimitSpec.Per.SUPERVISOR) {
        found.add(
            new Fault(
                Table.LIMITS,
                entry,
                "per",
                Fault.WHOLE_FIELD,
                "There are no supervisors, so the limit "
                    + Words.quote(market.limits().get(entry).id())
                    + " has no effect. Name each project's."));
      }
    }
  }

  private void money() {
    if (!market.funds().isEmpty()) {
      found.addAll(new FundCheck(market).warnings());
    } else if (!market.hasPayers()) {
      unpaid(Table.APPLICANTS, market.applicants(), "extra_cost", ApplicantSpec::extraCost);
      unpaid(Table.PROJECTS, market.projects(), "fixed_cost", ProjectSpec::fixedCost);
    }
  }

  private <T> void unpaid(
      Table table, List<T> entries, String field, Function<T, BigDecimal> cost) {
    IntStream.range(0, entries.size())
        .filter(entry -> cost.apply(entries.get(entry)).signum() > 0)
        .limit(1)
        .forEach(
            entry ->
                found.add(
                    new Fault(
                        table,
                        entry,
                        field,
                        Fault.WHOLE_FIELD,
                        "There are no budgets and no funds, so the "
                            + field
                            + " has no effect. Add a table of supervisors, or of funds.")));
  }

  private void rooms() {
    for (int entry = 0; market.rooms().isEmpty() && entry < market.projects().size(); entry++) {
      if (market.projects().get(entry).maxRooms() > 1) {
        found.add(
            new Fault(
                Table.PROJECTS,
                entry,
                "max_rooms",
                Fault.WHOLE_FIELD,
                "There are no rooms, so this has no effect. Add a table of rooms."));
        return;
      }
    }
  }
}
