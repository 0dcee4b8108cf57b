package dev.cutoff.core.spec.internal;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Weighted;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What a {@link Selector} can test of applicants, or of projects: their attributes, and those
 * columns of their own that a witness leaves as they are.
 */
public record Attributes<T>(
    Table table,
    Map<String, Function<T, String>> own,
    Function<T, Map<String, String>> of,
    BiFunction<T, Map<String, String>, T> with) {
  public static final Attributes<ApplicantSpec> OF_APPLICANTS =
      new Attributes<>(
          Table.APPLICANTS,
          Map.of(
              "applicant",
              ApplicantSpec::id,
              "name",
              one -> one.person().name(),
              "email",
              one -> one.person().email(),
              "programme",
              ApplicantSpec::programme,
              "score",
              one -> one.score() == null ? "" : Decimals.plain(one.score()),
              "team",
              ApplicantSpec::team),
          ApplicantSpec::attributes,
          ApplicantSpec::withAttributes);

  public static final Attributes<ProjectSpec> OF_PROJECTS =
      new Attributes<>(
          Table.PROJECTS,
          Map.of(
              "project",
              ProjectSpec::id,
              "title",
              ProjectSpec::title,
              "cost",
              one -> Decimals.plain(one.costOrDefault()),
              "supervisors",
              one -> one.supervisors().stream().map(Weighted::id).collect(joining(";"))),
          ProjectSpec::attributes,
          ProjectSpec::withAttributes);

  public String id(T entry) {
    return column(table.singular()).apply(entry);
  }

  /** An entry's cell in the column, however its heading is spelt; empty if it has none. */
  public Function<T, String> column(String heading) {
    String key = Ids.key(heading);
    Function<T, String> builtIn = own.get(key);
    return builtIn != null
        ? builtIn
        : entry -> {
          for (Map.Entry<String, String> attribute : of.apply(entry).entrySet()) {
            if (attribute.getKey().equalsIgnoreCase(heading)
                || Ids.key(attribute.getKey()).equals(key)) {
              return attribute.getValue();
            }
          }
          return "";
        };
  }

  /** The headings of the attributes that any of the entries has, each in one spelling, sorted. */
  public List<String> headings(List<T> entries) {
    Set<String> spellings = new HashSet<>();
    entries.forEach(entry -> spellings.addAll(of.apply(entry).keySet()));
    Map<String, String> byKey = new TreeMap<>();
    spellings.stream().sorted().forEach(heading -> byKey.putIfAbsent(Ids.key(heading), heading));
    return List.copyOf(byKey.values());
  }

  /** Whether the plain form has a column of this heading, so that no attribute can. */
  public boolean isTaken(String heading) {
    String key = Ids.key(heading);
    return key.matches("choice_\\d+")
        || Columns.of(table).all().stream().anyMatch(column -> column.heading().equals(key));
  }

  /** The entries with only those attributes whose {@link Ids#key}s are given. */
  public List<T> keeping(Set<String> keys, List<T> entries) {
    if (headings(entries).stream().map(Ids::key).allMatch(keys::contains)) {
      return entries;
    }
    return entries.stream()
        .map(
            entry -> {
              Map<String, String> kept = new HashMap<>(of.apply(entry));
              kept.keySet().removeIf(heading -> !keys.contains(Ids.key(heading)));
              return with.apply(entry, kept);
            })
        .toList();
  }
}
