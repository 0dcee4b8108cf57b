package dev.cutoff.files.internal.cells;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Problem;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Offer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the one cause of a table's many faults: a column that is something else, or one value. */
final class Causes {
  /** Fewer faults are as quickly read one by one. */
  private static final int MANY = 6;

  private static final int MANY_ALIKE = 10;
  private static final int EXAMPLES = 3;
  private static final int MOST_KEPT = 5_000;

  private final Header header;
  private final Map<Integer, List<Problem>> byColumn = new TreeMap<>();
  private final Map<Integer, Integer> faultyCells = new HashMap<>();
  private final Map<Integer, Unknown> unknown = new HashMap<>();

  /** A cell's text that names no entry of a table, and some ids that the table has. */
  record Unknown(Table table, String text, List<String> known) {}

  /** A fault that stands for others. */
  record Cause(Problem lead, List<Problem> followers) {}

  Causes(Header header) {
    this.header = header;
  }

  void add(Problem problem, int column, @Nullable Unknown text) {
    List<Problem> earlier = byColumn.computeIfAbsent(column, first -> new ArrayList<>());
    faultyCells.merge(column, 1, Integer::sum);
    if (earlier.size() < MOST_KEPT) {
      earlier.add(problem);
    }
    if (text != null) {
      unknown.putIfAbsent(column, text);
    }
  }

  /** The table is null for one that takes no corrections. */
  List<Cause> find(@Nullable Table table) {
    if (byColumn.isEmpty()) {
      return List.of();
    }
    List<Integer> misread = byColumn.keySet().stream().filter(this::isMostlyFaulty).toList();
    List<Cause> causes = new ArrayList<>();
    misread.stream()
        .filter(unknown::containsKey)
        .collect(
            groupingBy(
                column -> requireNonNull(unknown.get(column)).table(), TreeMap::new, toList()))
        .values()
        .forEach(columns -> causes.add(ofUnknown(columns, table)));
    misread.stream()
        .filter(column -> !unknown.containsKey(column))
        .collect(groupingBy(column -> header.meaning(column).role(), TreeMap::new, toList()))
        .values()
        .forEach(columns -> causes.add(ofColumns(columns, table)));
    followers(byColumn.keySet().stream().filter(column -> !misread.contains(column)).toList())
        .stream()
        .collect(groupingBy(Problem::remark, LinkedHashMap::new, toList()))
        .forEach(
            (remark, alike) -> {
              if (alike.size() >= MANY_ALIKE) {
                causes.add(
                    new Cause(
                        lead("", Remark.of(alike.size() + " cells have this fault. ", remark)),
                        alike));
              }
            });
    return causes;
  }

  private boolean isMostlyFaulty(int column) {
    int faulty = faultyCells.getOrDefault(column, 0);
    int[] filled = {0};
    if (column >= 0 && faulty >= MANY) {
      header.sheet.read(
          row -> {
            filled[0] += header.isAbove(row) && !row.isEmpty(column) ? 1 : 0;
            return filled[0] < 2 * faulty;
          });
    }
    return column >= 0 && faulty >= MANY && filled[0] < 2 * faulty;
  }

  private Cause ofUnknown(List<Integer> columns, @Nullable Table table) {
    Unknown first = requireNonNull(unknown.get(columns.get(0)));
    Table other = first.table();
    Remark message =
        Remark.of(
            "Most cells under "
                + Words.list(columns.stream().map(header::quoted).toList())
                + " name no "
                + other.singular()
                + ": they are like "
                + Words.quote(first.text())
                + (first.known().isEmpty()
                    ? ", and there are no " + other.plural()
                    : ", and the "
                        + other.plural()
                        + " are known as "
                        + Words.quoted(first.known().stream()))
                + ". Make the two tables agree.");
    if (table != null) {
      message =
          Remark.of(
              message,
              Offer.of(
                  "If another column of the " + other.plural() + " has their ids, use %s.",
                  Setting.COLUMN.to(Role.idOf(other).word()).of(other, "")),
              columns.size() > 1 ? Remark.of() : ignoring(columns.get(0), table));
    }
    return new Cause(lead("", message), followers(columns));
  }

  /** The columns have one role. */
  private Cause ofColumns(List<Integer> columns, @Nullable Table table) {
    int column = columns.get(0);
    List<Problem> followers = followers(columns);
    Remark first = followers.get(0).remark();
    Role role = header.meaning(column).role();
    Remark message =
        Remark.of(
            columns.stream().mapToInt(each -> faultyCells.getOrDefault(each, 0)).sum()
                + " of its cells have a fault like this. ",
            first);
    if (table != null && first.remedies().isEmpty() && !role.repeats()) {
      message =
          Remark.of(
              message,
              Offer.of(
                  "If another column has the " + role.word() + ", use %s.",
                  Setting.COLUMN.to(role.word()).of(table, "")),
              ignoring(column, table));
    }
    return new Cause(lead(columns.size() > 1 ? "" : header.label(column), message), followers);
  }

  private Remark ignoring(int column, Table table) {
    return Offer.of(
        "If this one does not matter, use %s.",
        Setting.COLUMN.to(Role.IGNORE).of(table, header.name(column)));
  }

  private Problem lead(String column, Remark message) {
    return new Problem(header.sheet.name(), 0, column, message);
  }

  private List<Problem> followers(List<Integer> columns) {
    return columns.stream()
        .flatMap(column -> requireNonNull(byColumn.get(column)).stream())
        .sorted(Comparator.comparingInt(Problem::row))
        .toList();
  }

  /** The followers that are not listed beside their cause. */
  static List<Problem> hidden(Cause cause) {
    return cause.followers.subList(
        Math.min(EXAMPLES, cause.followers.size()), cause.followers.size());
  }
}
