package dev.cutoff.files.internal.cells;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.CellText;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the weights and the numbering of a list in one cell. */
public final class ListCells {
  private static final Pattern ITEM_NUMBER = Pattern.compile("(?:^|[\\n;|>,]) *(\\d{1,3})[.)] ");

  private ListCells() {}

  /** The members in a cell such as {@code Ng:2;Diaz}, with faults noted and left out. */
  public static List<Weighted> weighted(Body body, Row row, int column, Directory directory) {
    List<Weighted> members = new ArrayList<>();
    String cell = cellOf(row, column);
    List<String> items = items(cell, directory);
    if (items.size() > 1 && cell.indexOf(';') < 0) {
      body.notice(
          "split",
          row,
          column,
          Words.quote(cell)
              + " is read as "
              + Words.count(items.size(), directory.table().singular())
              + ".");
    }
    for (String item : items) {
      Member member = Member.of(item, directory);
      if (directory.find(member.id()) < 0 && Directory.meansNothing(item)) {
        continue;
      }
      int number = body.to(directory).resolve(member.id(), row, column);
      BigDecimal value = weight(member, body, row, column);
      members.add(
          new Weighted(
              number < 0 ? member.id() : directory.id(number),
              requireNonNullElse(value, BigDecimal.ONE)));
    }
    return members;
  }

  /** Whether every member of such a cell is known. */
  public static boolean areKnown(Row row, int column, Directory directory) {
    return items(cellOf(row, column), directory).stream()
        .allMatch(item -> directory.find(Member.of(item, directory).id()) >= 0);
  }

  private static String cellOf(Row row, int column) {
    return CellText.isProtected(row.raw(column)) ? row.text(column) : row.raw(column);
  }

  /** The plain form parts with semicolons, even if the whole cell happens to be an id. */
  private static List<String> items(String cell, Directory directory) {
    Predicate<String> isKnown = item -> directory.find(Member.of(item, directory).id()) >= 0;
    return cell.indexOf(';') >= 0
        ? ListText.splitAt(';', cell, isKnown)
        : ListText.split(cell, isKnown);
  }

  /** The plain form's mark is the point; a comma that could group thousands needs the flag. */
  private static @Nullable BigDecimal weight(Member member, Body body, Row row, int column) {
    if (member.weight().equals("1")) {
      return BigDecimal.ONE;
    }
    Spelling weight = Spelling.of(member.weight(), true);
    ReadOptions.DecimalMark mark = body.options.decimal();
    if (weight.withPoint() == null && weight.withComma() == null) {
      body.fault(
          row,
          column,
          "The weight "
              + Words.quote(member.weight())
              + " is not a number. Write it like "
              + member.id()
              + ":2.");
    } else if (weight.isAmbiguous() && mark == null && member.weight().contains(",")) {
      body.fault(row, column, weight.question(member.weight()));
    }
    return weight.withPoint() == null
            || (weight.isAmbiguous() && mark == ReadOptions.DecimalMark.COMMA)
        ? weight.withComma()
        : weight.withPoint();
  }

  /** Whether a cell numbers its items, and not in the order that they stand in. */
  public static boolean isNumberedOutOfOrder(String cell) {
    List<Integer> numbers =
        ITEM_NUMBER
            .matcher(cell)
            .results()
            .map(number -> Integer.valueOf(number.group(1)))
            .toList();
    return !numbers.equals(numbers.stream().sorted().toList());
  }

  private record Member(String id, String weight) {
    static Member of(String item, Directory directory) {
      int close = item.lastIndexOf('"');
      if (item.startsWith("\"")
          && close > 0
          && (close == item.length() - 1 || item.charAt(close + 1) == ':')) {
        return new Member(
            item.substring(1, close).replace("\"\"", "\""),
            close == item.length() - 1 ? "1" : item.substring(close + 2));
      }
      int colon = item.lastIndexOf(':');
      if (colon < 0
          || (directory.find(item) >= 0 && directory.find(item.substring(0, colon)) < 0)) {
        return new Member(item, "1");
      }
      return new Member(
          CellText.readId(item.substring(0, colon)), item.substring(colon + 1).strip());
    }
  }
}
