package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Texts;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.files.CellText;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers what the rows of a table say in its plain columns, and lays that over the entries. */
public final class PlainCells<T> {
  /** The index is -1 for a column that the table lacks. */
  private record Found<T>(Column<T> column, int index, boolean isApart, Numbers numbers) {}

  private final Body body;
  private final Directory ids;
  private final List<Found<T>> columns = new ArrayList<>();

  /** By entry and column. Null where the rows say nothing. */
  private final Map<Integer, @Nullable String[]> said = new HashMap<>();

  /** The caller reads those that are {@code apart} itself, to {@link #give} their values. */
  PlainCells(Body body, Directory ids, List<Column<T>> plain, Role... apart) {
    this.body = body;
    this.ids = ids;
    for (Column<T> column : plain) {
      int index = body.header.column(roleOf(column));
      Numbers.Kind kind =
          switch (column.type()) {
            case WHOLE -> Numbers.Kind.COUNT;
            case SCORE -> Numbers.Kind.SCORE;
            default -> Numbers.Kind.MONEY;
          };
      columns.add(
          new Found<>(
              column,
              index,
              List.of(apart).contains(roleOf(column)),
              new Numbers(body, kind, index)));
    }
  }

  public static Role roleOf(Column<?> column) {
    return Role.valueOf(column.heading().toUpperCase(Locale.ROOT));
  }

  /** An entry may have several rows. It is -1 for a row whose id was a fault. */
  void read(int entry, Row row) {
    for (int slot = 0; slot < columns.size(); slot++) {
      Found<T> found = columns.get(slot);
      String text = found.index < 0 || found.isApart ? null : cell(found, row);
      if (text != null && entry >= 0) {
        String above = saidOf(entry)[slot];
        saidOf(entry)[slot] = above == null ? text : joined(above, text, found, entry, row);
      }
    }
  }

  /** An empty text says nothing. */
  void give(int entry, Role role, String text) {
    for (int slot = 0; !text.isEmpty() && slot < columns.size(); slot++) {
      if (role.name().equalsIgnoreCase(columns.get(slot).column.heading())) {
        saidOf(entry)[slot] = text;
      }
    }
  }

  /** The entry with what its rows say. Whatever they leave empty stays, with a notice. */
  T over(T present, int entry) {
    @Nullable String[] texts = said.get(entry);
    T merged = present;
    for (int slot = 0; slot < columns.size(); slot++) {
      Found<T> found = columns.get(slot);
      String text = texts == null ? null : texts[slot];
      if (text != null) {
        merged = found.column.set(merged, text);
      } else if (found.index >= 0 && !found.column.of(present).isEmpty()) {
        body.noteKept(ids.row(entry), found.index);
      }
    }
    return merged;
  }

  private @Nullable String[] saidOf(int entry) {
    return said.computeIfAbsent(entry, first -> new String[columns.size()]);
  }

  /** Null if it says nothing; empty if it says that there is no such number, or no such rule. */
  private @Nullable String cell(Found<T> found, Row row) {
    int index = found.index;
    if (found.column.isNumber()
        ? Directory.meansNothing(row.text(index))
            || (found.column.isRule() && Numbers.meansNoLimit(row.text(index)))
        : saysNoRule(found.column, row.text(index))) {
      return row.text(index).isEmpty() ? null : "";
    }
    String text =
        switch (found.column.type()) {
          case TEXT, SELECTOR, OWN -> row.text(index);
          case WORD -> word(found, row);
          case LINE -> cut(row.text(index).replaceAll("\\p{Cc}", " "), found, row);
          case PROSE -> cut(Texts.printable(CellText.readProse(row.raw(index))), found, row);
          case LINK -> link(row, index);
          case WHOLE -> Integer.toString(found.numbers.readWhole(row, index));
          case AMOUNT, SCORE ->
              Optional.ofNullable(found.numbers.read(row, index))
                  .map(BigDecimal::toPlainString)
                  .orElse("");
        };
    return text.isEmpty() ? null : text;
  }

  private boolean saysNoRule(Column<T> column, String cell) {
    return column.isRule()
        && !body.isVerbatim()
        && (column.type() == Column.Type.LINE ? meansNoTeam(cell) : Directory.meansNothing(cell));
  }

  /** Those who write "none" or "alone" are no team of that name. */
  public static boolean meansNoTeam(String cell) {
    return Directory.meansNothing(cell)
        || Vocabulary.isCell("word.no", cell)
        || Vocabulary.isCell("word.alone", cell);
  }

  private String word(Found<T> found, Row row) {
    String cell = row.text(found.index);
    Optional<String> meant =
        found.column.words().stream()
            .filter(
                word ->
                    Vocabulary.words(cell).stream()
                        .anyMatch(
                            own ->
                                List.of(own, own + "s").contains(word) || own.equals(word + "s")))
            .findFirst();
    if (meant.isEmpty() && !cell.isEmpty()) {
      body.fault(
          row,
          found.index,
          Words.quote(cell)
              + " is not known here. Write "
              + String.join(" or ", found.column.words().subList(1, found.column.words().size()))
              + ", or leave it empty.");
    }
    return meant.orElse("");
  }

  /** With a row for each choice, someone may have written something beside each. */
  private String joined(String above, String text, Found<T> found, int entry, Row row) {
    if (found.column.type() == Column.Type.PROSE) {
      return above.contains(text) ? above : cut(above + "\n\n" + text, found, row);
    }
    if (!Ids.key(above).equals(Ids.key(text))) {
      body.fault(
          row,
          found.index,
          Words.quote(ids.id(entry))
              + " has the "
              + found.column.heading()
              + " "
              + Words.quote(above)
              + " above, and an applicant has only one. Make the rows agree.");
    }
    return text;
  }

  /** A text that decides nothing is never a fault. */
  private String cut(String text, Found<T> found, Row row) {
    int longest = found.column.longest();
    if (text.length() <= longest) {
      return text;
    }
    body.notice(
        "long " + found.index,
        row,
        found.index,
        "The text is too long, so only its first " + longest + " characters are read.");
    return text.substring(
        0, Character.isHighSurrogate(text.charAt(longest - 1)) ? longest - 1 : longest);
  }

  private String link(Row row, int index) {
    String text = row.text(index);
    if (text.isEmpty() || Texts.isLink(text)) {
      return text;
    }
    body.notice(
        "link",
        row,
        index,
        Words.quote(text)
            + " is not a link, and is not read. Write it like https://uni.example/reefs.");
    return "";
  }
}
