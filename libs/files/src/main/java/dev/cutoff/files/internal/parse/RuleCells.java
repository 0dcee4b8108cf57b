package dev.cutoff.files.internal.parse;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Suggestions;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.core.spec.internal.Selectors;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.ListCells;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells that name applicants, and those that rules test. It comes last, once all ids and
 * all rules are known.
 */
public final class RuleCells {
  private RuleCells() {}

  /**
   * Whether a cell has tests, or says "all", and is no list of the entries whose ids only look so.
   */
  static boolean isSelector(Row row, int column, Directory entries) {
    String text = row.text(column);
    return (Selector.hasTests(text) || Vocabulary.isCell("word.everyone", text))
        && !ListCells.areKnown(row, column, entries);
  }

  /** The selector in a cell, with any names and titles turned into ids. */
  static String selector(Body body, Row row, int column, Directory entries) {
    String text = row.text(column);
    // An outcome's rule may name someone who had been withdrawn.
    if (body.isVerbatim() || isSelector(row, column, entries)) {
      return Selector.hasTests(text) || body.isVerbatim() ? text : LimitSpec.ALL;
    }
    List<String> ids = named(body, row, column, entries);
    if (ids.isEmpty() && Directory.meansNothing(text)) {
      body.fault(
          row,
          column,
          Words.quote(text)
              + " names no "
              + entries.table().singular()
              + ". Name some, write \"all\", or remove the row.");
    }
    return new Selector(ids, List.of()).toString();
  }

  private static List<String> named(Body body, Row row, int column, Directory entries) {
    return ListText.names(row.raw(column), item -> entries.find(item) >= 0).stream()
        .map(item -> body.to(entries).resolveOrNothing(item, row, column))
        .filter(entry -> entry >= 0)
        .map(entries::id)
        .distinct()
        .toList();
  }

  /** The entries, each with the selector of applicants that its row gives in this role. */
  public static <T> List<T> withSelectors(
      Body body,
      Role role,
      List<T> entries,
      Directory own,
      Directory applicants,
      BiFunction<T, String, T> setter) {
    int column = body.header.column(role);
    return column < 0
        ? entries
        : edited(
            body,
            entries,
            rowsOf(own),
            (entry, row) ->
                Directory.meansNothing(row.text(column))
                    ? entry
                    : setter.apply(entry, selector(body, row, column, applicants)));
  }

  public static List<ApplicantSpec> withApart(
      Body body, List<ApplicantSpec> applicants, ToIntFunction<Row> entryOf, Directory ids) {
    int column = body.header.column(Role.APART_FROM);
    return column < 0
        ? applicants
        : edited(
            body,
            applicants,
            entryOf,
            (applicant, row) -> {
              if (row.text(column).isEmpty() && !applicant.apartFrom().isEmpty()) {
                body.noteKept(row.number(), column);
              }
              return row.text(column).isEmpty()
                  ? applicant
                  : applicant.withApartFrom(named(body, row, column, ids));
            });
  }

  /**
   * With the columns that a rule tests, that the entries have already, or that a person chose to
   * keep. One may have another role too.
   */
  public static <T> List<T> withAttributes(
      Body body,
      Attributes<T> table,
      List<T> entries,
      ToIntFunction<Row> entryOf,
      MarketSpec market) {
    Header header = body.header;
    Map<String, String> present =
        table.headings(entries).stream().collect(toMap(Ids::key, heading -> heading));
    Set<String> tested =
        withNearTwins(
            Selectors.tested(market, table.table()),
            header,
            key -> present.containsKey(key) || table.own().containsKey(key));
    Set<String> asked =
        body.options.kept().stream()
            .filter(any -> table.table() == Table.APPLICANTS)
            .map(Ids::key)
            .collect(toSet());
    Set<String> compared =
        Selectors.in(market).stream()
            .flatMap(use -> use.tests().stream())
            .filter(test -> test.sign() != Selector.Sign.IS)
            .map(test -> Ids.key(test.column()))
            .collect(toSet());
    Map<String, Integer> kept = new LinkedHashMap<>();
    for (int column = 0; column < header.width(); column++) {
      String key = Ids.key(header.heading(column));
      Header.Meaning meaning = header.meaning(column);
      boolean wanted =
          (meaning.isCorrected()
                  && (meaning.role() == Role.ATTRIBUTE || meaning.role() == Role.IGNORE))
              ? meaning.role() == Role.ATTRIBUTE
              : (tested.contains(key) || present.containsKey(key) || asked.contains(key));
      if (wanted
          && !key.isEmpty()
          && !table.isTaken(key)
          && kept.putIfAbsent(present.getOrDefault(key, header.heading(column)), column) != null) {
        body.fault(
            header.row,
            column,
            "Two columns have this heading, so rules cannot tell which to test. Rename one.");
      }
    }
    Map<Integer, Numbers> numbers =
        kept.values().stream()
            .filter(column -> compared.contains(Ids.key(header.heading(column))))
            .collect(
                toMap(column -> column, column -> new Numbers(body, Numbers.Kind.SCORE, column)));
    return kept.isEmpty()
        ? entries
        : edited(
            body,
            entries,
            entryOf,
            (entry, row) -> {
              Map<String, String> values = new HashMap<>(table.of().apply(entry));
              kept.forEach(
                  (heading, column) -> {
                    String cell = value(row, column, numbers.get(column));
                    values.merge(heading, cell, (before, now) -> now.isEmpty() ? before : now);
                  });
              return table.with().apply(entry, values);
            });
  }

  /**
   * A test of a column that is not there is a fault, which can only suggest a heading that was
   * kept.
   */
  private static Set<String> withNearTwins(
      Set<String> tested, Header header, Predicate<String> isKnown) {
    List<String> headings =
        IntStream.range(0, header.width())
            .mapToObj(column -> Ids.key(header.heading(column)))
            .toList();
    List<String> missing =
        tested.stream().filter(key -> !isKnown.test(key) && !headings.contains(key)).toList();
    Suggestions suggestions = new Suggestions();
    return Stream.concat(
            tested.stream(),
            headings.stream()
                .filter(
                    heading ->
                        missing.stream()
                            .anyMatch(
                                key -> !suggestions.fix(key, List.of(heading), "").isEmpty())))
        .collect(toSet());
  }

  /** A number is kept in plain digits, where a rule compares it. */
  private static String value(Row row, int column, @Nullable Numbers numbers) {
    String text = row.text(column);
    if (numbers == null || Decimals.parse(text) != null || !Spelling.isNumber(text)) {
      return text;
    }
    return Optional.ofNullable(numbers.read(row, column)).map(Decimals::plain).orElse(text);
  }

  /** Tells the entry that each row defined, or -1. */
  public static ToIntFunction<Row> rowsOf(Directory ids) {
    Map<Integer, Integer> byRow = new HashMap<>();
    return row -> {
      if (byRow.isEmpty()) {
        IntStream.range(0, ids.size()).forEach(entry -> byRow.put(ids.row(entry), entry));
      }
      return byRow.getOrDefault(row.number(), -1);
    };
  }

  private static <T> List<T> edited(
      Body body, List<T> entries, ToIntFunction<Row> entryOf, BiFunction<T, Row, T> edit) {
    List<T> edited = new ArrayList<>(entries);
    body.scan(
        row -> {
          int entry = entryOf.applyAsInt(row);
          if (entry >= 0 && entry < edited.size()) {
            edited.set(entry, edit.apply(edited.get(entry), row));
          }
          return true;
        });
    return edited;
  }
}
