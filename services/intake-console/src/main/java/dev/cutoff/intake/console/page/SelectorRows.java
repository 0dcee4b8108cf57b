package dev.cutoff.intake.console.page;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.core.spec.internal.Selectors;
import dev.cutoff.wire.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A selector as rows of plain controls: a column, how it compares, and the values. Ids are a test
 * of the id column.
 *
 * @param market the applicants and projects that selectors name
 */
public record SelectorRows(MarketSpec market) {
  /** For a form without a selector. */
  public static final SelectorRows NONE = new SelectorRows(MarketSpec.EMPTY);

  public static final List<Option> SIGNS =
      Option.list("is", "is any of", "at_least", "is at least", "at_most", "is at most");

  /** Whose entries the selector in this field names. */
  public static Table tableOf(String field) {
    return field.startsWith("project") ? Table.PROJECTS : Table.APPLICANTS;
  }

  public static Form show(String field, String text, Form form) {
    Selector selector = Selector.of(text);
    List<Selector.Test> tests =
        selector.ids().isEmpty()
            ? selector.tests()
            : List.of(
                new Selector.Test(tableOf(field).singular(), Selector.Sign.IS, selector.ids()));
    return form.with(Map.of(field + "_stored", text))
        .withRows(field + "_column", Lists.transform(tests, Selector.Test::column))
        .withRows(field + "_sign", Lists.transform(tests, test -> Words.lower(test.sign())))
        .withRows(
            field + "_value", Lists.transform(tests, test -> String.join("; ", test.values())));
  }

  /** Empty if no row has a column. What means the same as the stored text is given as that text. */
  public static String read(String field, Form form) {
    for (int row : form.rows(field + "_value")) {
      if (!form.has(field + "_column" + row)) {
        throw Errors.invalid(
            field,
            Words.quote(form.text(field + "_value" + row))
                + " has no column to be tested in. Pick one, or clear the box.");
      }
    }
    String typed = typed(field, form);
    String stored = form.text(field + "_stored");
    return Selector.fault(stored).isEmpty()
            && typed.equals(typed(field, show(field, stored, Form.NONE)))
        ? stored
        : typed;
  }

  private static String typed(String field, Form form) {
    List<Selector.Test> tests = new ArrayList<>();
    for (int row : form.rows(field + "_column")) {
      String column = form.text(field + "_column" + row);
      List<String> values = Selector.valuesIn(form.text(field + "_value" + row)).toList();
      if (values.isEmpty()) {
        throw Errors.invalid(
            field,
            "The test of "
                + Words.quote(column)
                + " has no value. Give it one, or pick no column.");
      }
      tests.add(
          new Selector.Test(
              column,
              form.choice(field + "_sign" + row, Selector.Sign.class).orElse(Selector.Sign.IS),
              values));
    }
    return new Selector(List.of(), tests).toString();
  }

  /** One more than are taken. */
  public static int rows(String field, Form form) {
    return 2
        + Stream.concat(form.rows(field + "_column").stream(), form.rows(field + "_value").stream())
            .mapToInt(row -> row)
            .max()
            .orElse(-1);
  }

  /** With the one that the row has, even if nobody has it any more. */
  public List<Option> columns(String field, String shown) {
    boolean ofProjects = tableOf(field) == Table.PROJECTS;
    Attributes<?> table = ofProjects ? Attributes.OF_PROJECTS : Attributes.OF_APPLICANTS;
    return Streams.concat(
            Stream.of(""),
            (ofProjects
                    ? Attributes.OF_PROJECTS.headings(market.projects())
                    : Attributes.OF_APPLICANTS.headings(market.applicants()))
                .stream(),
            table.own().keySet().stream().sorted(),
            Stream.of(shown))
        .distinct()
        .map(column -> new Option(column, column.isEmpty() ? "No test" : column))
        .toList();
  }

  /** Such as {@code 12 of 250 applicants}. */
  public String count(String field, String text) {
    return Selectors.count(market, tableOf(field), text);
  }
}
