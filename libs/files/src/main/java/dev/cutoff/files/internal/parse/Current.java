package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.internal.cells.Directory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The market that files are read into. Its entries have the first numbers in each directory.
 *
 * @param merging false if the files must hold a whole market, and this one is empty
 */
public record Current(
    MarketSpec market,
    boolean merging,
    Map<Table, Map<String, List<String>>> formerNames,
    boolean hasMoney) {
  public static final Current NONE = new Current(MarketSpec.EMPTY, false, Map.of(), false);

  /** A new directory that holds the table's present entries. */
  public Directory directory(Table table) {
    Directory ids = new Directory(table);
    switch (table) {
      case APPLICANTS ->
          market.applicants().stream()
              .map(ApplicantSpec::person)
              .forEach(person -> ids.addPresent(person.id(), person.name(), person.email()));
      case PROJECTS -> {
        for (ProjectSpec project : market.projects()) {
          int number = ids.addPresent(project.id(), project.title(), "");
          if (!project.title().isEmpty()) {
            ids.title(project.title(), number);
          }
        }
      }
      case SUPERVISORS ->
          market
              .supervisors()
              .forEach(
                  supervisor ->
                      ids.addPresent(supervisor.id(), supervisor.name(), supervisor.email()));
      case LIMITS -> market.limits().forEach(limit -> ids.addPresent(limit.id(), "", ""));
      case ROOMS -> market.rooms().forEach(room -> ids.addPresent(room.id(), "", ""));
      case FUNDS -> market.funds().forEach(fund -> ids.addPresent(fund.id(), "", ""));
      case RANKINGS, PLACEMENTS -> {}
    }
    formerNames.getOrDefault(table, Map.of()).forEach(ids::addFormer);
    return ids;
  }

  /** The present entry with this number; null for a new one. */
  static <T> @Nullable T entry(List<T> present, int number) {
    return number >= 0 && number < present.size() ? present.get(number) : null;
  }

  /** Puts an entry in the place of the present one, or after the last. */
  static <T> void put(List<T> entries, int number, T entry) {
    if (number < entries.size()) {
      entries.set(number, entry);
    } else {
      entries.add(entry);
    }
  }
}
