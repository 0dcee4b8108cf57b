package dev.cutoff.intake.console.page;

import static java.util.stream.Collectors.toMap;

import com.google.protobuf.Message;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.wire.internal.ColumnFields;
import java.util.List;
import java.util.stream.Stream;

/** The boxes of a form that each hold one plain column. */
public record Boxes(List<? extends Column<?>> columns) {
  /** The statement is the applicant's own, and has its box beside their choices. */
  public static final Boxes APPLICANT = new Boxes(Columns.APPLICANTS.plainBut("statement"));

  public static final Boxes PROJECT_WORDS = new Boxes(Columns.PROJECT_WORDS);
  public static final Boxes PROJECT_RULES =
      new Boxes(
          Columns.PROJECTS.plainBut("cost").stream()
              .filter(column -> !Columns.PROJECT_WORDS.contains(column))
              .toList());
  public static final Boxes SUPERVISOR = new Boxes(Columns.SUPERVISORS.plain());
  public static final Boxes LIMIT = new Boxes(Columns.LIMITS.plain());

  /** The form with these boxes too, filled from a stored entry. */
  public Form show(Message stored, Form form) {
    return form.with(
        columns.stream()
            .collect(
                toMap(
                    Column::field,
                    column ->
                        column.isDecimal()
                            ? Form.inBox(ColumnFields.get(stored, column))
                            : ColumnFields.get(stored, column))));
  }

  public <B extends Message.Builder> B read(Form form, B entry) {
    for (Column<?> column : columns) {
      String name = column.field();
      ColumnFields.set(
          entry,
          column,
          switch (column.type()) {
            case WHOLE ->
                column.isRequired() || form.has(name) ? Integer.toString(form.whole(name)) : "";
            case AMOUNT -> form.amount(name);
            case SCORE -> form.score(name);
            case TEXT, LINE, PROSE, LINK, OWN -> form.text(name);
          });
    }
    return entry;
  }

  /** What a save of these boxes sets, and then the others. */
  public String[] fields(String... others) {
    return Stream.concat(columns.stream().map(Column::field), Stream.of(others))
        .toArray(String[]::new);
  }
}
