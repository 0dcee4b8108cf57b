package dev.cutoff.files.read;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cell that lists all the choices in order, as a form's ranking question saves them. */
final class ListColumn implements Shape {
  private static final int ROWS_SAMPLED = 50;

  private final Body body;
  private final Directory listed;
  private final int column;

  private ListColumn(Body body, Directory listed, int column) {
    this.body = body;
    this.listed = listed;
    this.column = column;
    body.notice(
        "The column "
            + Words.quote(body.header.heading(column))
            + " is read as a list of "
            + listed.table().plural()
            + ", best first.");
  }

  /** By its heading; or, as a form's heading is any question, by cells that name known entries. */
  static @Nullable Shape detect(Body body, Directory listed) {
    int named = body.header.take(Field.LIST);
    if (named >= 0) {
      return new ListColumn(body, listed, named);
    }
    List<Row> sample = new ArrayList<>();
    body.scan(row -> sample.add(row) && sample.size() < ROWS_SAMPLED);
    int[] candidates =
        Arrays.stream(body.header.free())
            .filter(column -> mostlyLists(sample, column, listed))
            .toArray();
    if (candidates.length > 1) {
      throw new BadInput(
          body.header.sheet.name(),
          body.header.row.number(),
          "The columns "
              + Words.list(Arrays.stream(candidates).mapToObj(body.header::label).toList())
              + " all name "
              + listed.table().plural()
              + ". Rename the ranked list to \"choices\", or the columns to choice_1, choice_2 and"
              + " so on.");
    }
    return candidates.length == 0
        ? null
        : new ListColumn(body, listed, body.header.use(candidates[0]));
  }

  /** A lone number is no evidence: a year or a serial number may match a project's id. */
  private static boolean mostlyLists(List<Row> sample, int column, Directory listed) {
    return sample.stream()
            .filter(row -> !Directory.meansNothing(row.text(column)))
            .mapToInt(
                row ->
                    Decimals.parse(row.text(column)) == null
                            && ListCells.split(row.raw(column), item -> listed.find(item) >= 0)
                                .stream()
                                .anyMatch(item -> listed.find(item) >= 0)
                        ? 1
                        : 0)
            .average()
            .orElse(0)
        >= 0.5;
  }

  @Override
  public void read(Row row, int subject, Wishes wishes) {
    if (ListCells.isNumberedOutOfOrder(row.raw(column))) {
      body.fault(
          row,
          column,
          "The numbers in "
              + Words.quote(row.text(column))
              + " are not in order. List the best first.");
    }
    int place = 0;
    for (String item :
        ListCells.split(
            row.raw(column), text -> tied(text).stream().allMatch(id -> listed.find(id) >= 0))) {
      for (String id : tied(item)) {
        wishes.add(subject, listed.resolveOrNothing(id, body, row, column), place, row);
      }
      place++;
    }
  }

  /** The ids in an item such as {@code reef = solar}. */
  private List<String> tied(String item) {
    return listed.find(item) >= 0 || item.indexOf('=') < 1
        ? List.of(item)
        : Arrays.stream(item.split("=", -1)).map(CellText::readId).toList();
  }
}
