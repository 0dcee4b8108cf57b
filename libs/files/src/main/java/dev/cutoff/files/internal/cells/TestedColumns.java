package dev.cutoff.files.internal.cells;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.internal.Selector;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The headings that rules test, as a first look at their tables shows. Those columns are kept as
 * attributes.
 */
public final class TestedColumns {
  private TestedColumns() {}

  /** Their {@link Ids#key}s, from the cells under the headings that pass the test. */
  public static Set<String> in(Source source, Predicate<String> mayHoldSelectors) {
    Set<String> keys = new HashSet<>();
    List<String> headings = source.headings();
    int[] columns =
        IntStream.range(0, headings.size())
            .filter(column -> mayHoldSelectors.test(headings.get(column)))
            .toArray();
    source
        .split()
        .filter(any -> columns.length > 0)
        .ifPresent(
            split ->
                split
                    .sheet()
                    .read(
                        row -> {
                          Arrays.stream(columns)
                              .mapToObj(row::text)
                              .filter(
                                  cell -> Selector.hasTests(cell) && Selector.fault(cell).isEmpty())
                              .flatMap(cell -> Selector.of(cell).tests().stream())
                              .forEach(test -> keys.add(Ids.key(test.column())));
                          return true;
                        }));
    return keys;
  }
}
