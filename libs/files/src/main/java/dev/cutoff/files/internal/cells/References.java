package dev.cutoff.files.internal.cells;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.sheet.Row;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the entries of one table that the cells of another refer to, and says how. */
public final class References {
  private static final int EXAMPLES = 3;

  private final Body body;
  private final Directory entries;
  private final Table table;
  private @Nullable Map<String, Integer> byNumeral;

  /** All entries must be defined by the time that a choice is resolved. */
  public References(Body body, Directory entries) {
    this.body = body;
    this.entries = entries;
    table = entries.table();
  }

  /** The entry that a cell refers to; or notes a fault and returns -1. */
  public int resolve(Row row, int column) {
    int exact = entries.findExact(row, column);
    return exact >= 0 ? exact : resolve(row.id(column), row, column);
  }

  /** The same for a text that is a part of the cell, or all of it. */
  public int resolve(String text, Row row, int column) {
    int exact = entries.findExact(text);
    if (exact >= 0) {
      return exact;
    }
    int number = entries.find(text);
    if (number >= 0) {
      body.notice(
          (entries.findId(text) >= 0 ? "spelling " : "alias ") + table,
          row,
          column,
          isReadAs(text, number) + ".");
    } else if (text.isEmpty()) {
      body.fault(
          row, column, "The " + table.singular() + " is missing. Fill it in, or remove the row.");
    } else if (number == Directory.AMBIGUOUS) {
      body.fault(
          row,
          column,
          Words.quote(text) + " could be more than one " + table.singular() + ". Use its id.");
    } else if (entries.isComplete()) {
      body.fault(
          row,
          column,
          "There is no "
              + table.singular()
              + " "
              + Words.quote(text)
              + ". "
              + entries.suggestion(
                  text, "Add it to the " + table.plural() + ", or remove it here."),
          new Causes.Unknown(
              table,
              text,
              IntStream.range(0, Math.min(EXAMPLES, entries.size()))
                  .mapToObj(entries::id)
                  .toList()));
    }
    return Math.max(-1, number);
  }

  /** The same, but a text such as "N/A" gives -1 with only a notice. */
  public int resolveOrNothing(String text, Row row, int column) {
    if (entries.find(text) == -1 && Directory.meansNothing(text)) {
      return nothing(text, row, column);
    }
    return resolve(text, row, column);
  }

  /** Says that the text names no entry, and returns -1. */
  public int nothing(String text, Row row, int column) {
    body.notice(
        "nothing", row, column, Words.quote(text) + " is read as no " + table.singular() + ".");
    return -1;
  }

  /** The same for a choice, which may be a label or a project's bare number. */
  public int resolveChoice(String text, Row row, int column) {
    if (entries.find(text) != -1) {
      return resolve(text, row, column);
    }
    int entry = entries.findLabel(text);
    if (entry < 0) {
      return resolveNumeral(text, row, column);
    }
    String title = entries.titleOf(entry);
    if (Directory.holds(text, title) || entries.isFormerNameIn(text, entry)) {
      body.notice("label", row, column, isReadAs(text, entry) + ".");
    } else {
      body.warn(
          "label",
          row.number(),
          column,
          isReadAs(text, entry)
              + ", but its title is "
              + Words.quote(title)
              + ". If that is wrong, correct the cell or the title.");
    }
    return entry;
  }

  private int resolveNumeral(String text, Row row, int column) {
    if (byNumeral == null) {
      byNumeral = table == Table.PROJECTS ? Numerals.index(entries.ids()) : Map.of();
    }
    Integer entry = byNumeral.get(Numerals.unpadded(text));
    if (entry == null) {
      return resolveOrNothing(text, row, column);
    }
    body.notice("numeral", row, column, isReadAs(text, entry) + ".");
    return entry;
  }

  private String isReadAs(String text, int entry) {
    return Words.quote(text)
        + " is read as the "
        + table.singular()
        + " "
        + Words.quote(entries.id(entry));
  }
}
