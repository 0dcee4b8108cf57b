package dev.cutoff.intake.console.page;

import com.google.protobuf.Message;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.wire.internal.ColumnFields;
import java.util.List;
import java.util.Map;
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
  public static final Boxes ROOM = new Boxes(Columns.ROOMS.plain());
  public static final Boxes FUND = new Boxes(Columns.FUNDS.plain());

  /** Those that every round has. */
  public Boxes usual() {
    return new Boxes(columns.stream().filter(column -> !column.isRule()).toList());
  }

  /**
   * Those that a coordinator unfolds. A form that has them says so, and any other leaves them as
   * they are.
   */
  public Boxes rules() {
    return new Boxes(columns.stream().filter(Column::isRule).toList());
  }

  public static boolean hasRules(Form form) {
    return form.has("rules");
  }

  /** Whether the form has anything in these boxes. */
  public boolean isFilledIn(Form form) {
    return columns.stream()
        .anyMatch(
            column ->
                form.has(column.field() + "_column0")
                    || (form.has(column.field())
                        && column.words().indexOf(form.text(column.field())) != 0));
  }

  /** What a menu calls one of a column's words. */
  public static String wordsFor(String word) {
    return switch (word) {
      case "all" -> "All its projects together";
      case "project", "supervisor" -> "Each " + word + " apart";
      case "projects" -> "Projects that run";
      default -> Words.capitalised(word);
    };
  }

  private List<? extends Column<?>> in(Form form) {
    return hasRules(form) ? columns : usual().columns;
  }

  /** The form with these boxes too, filled from a stored entry. */
  public Form show(Message stored, Form form) {
    Form filled = form;
    for (Column<?> column : columns) {
      String text = ColumnFields.get(stored, column);
      filled =
          column.type() == Column.Type.SELECTOR
              ? SelectorRows.show(column.field(), text, filled)
              : filled.with(Map.of(column.field(), column.isDecimal() ? Form.inBox(text) : text));
    }
    return filled;
  }

  public <B extends Message.Builder> B read(Form form, B entry) {
    for (Column<?> column : in(form)) {
      String name = column.field();
      ColumnFields.set(
          entry,
          column,
          switch (column.type()) {
            case WHOLE ->
                column.isRequired() || form.has(name) ? Integer.toString(form.whole(name)) : "";
            case AMOUNT -> form.amount(name);
            case SCORE -> form.score(name);
            case SELECTOR -> SelectorRows.read(name, form);
            case TEXT, LINE, PROSE, LINK, WORD, OWN -> form.text(name);
          });
    }
    return entry;
  }

  /** What a save of these boxes sets, and then the others. */
  public String[] fields(Form form, String... others) {
    return Stream.concat(in(form).stream().map(Column::field), Stream.of(others))
        .toArray(String[]::new);
  }
}
