package dev.cutoff.core.spec.internal;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.spec.Ids;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of one table that selectors name. Each text is worked out once. Not
 * thread-safe.
 */
public final class Selection<T> {
  private final Attributes<T> table;
  private final List<T> entries;
  private final Map<String, BitSet> byText = new HashMap<>();
  private @Nullable IdIndex keys;

  public Selection(Attributes<T> table, List<T> entries) {
    this.table = table;
    this.entries = entries;
  }

  /** Their positions. The caller must not change the set. */
  public BitSet of(String text) {
    return byText.computeIfAbsent(text, first -> select(Selector.of(text)));
  }

  private BitSet select(Selector selector) {
    BitSet named = new BitSet();
    if (selector.ids().isEmpty()) {
      Predicate<T> passes = selector.on(table);
      IntStream.range(0, entries.size())
          .filter(entry -> passes.test(entries.get(entry)))
          .forEach(named::set);
    } else {
      keys = keys != null ? keys : IdIndex.of(entries, entry -> Ids.key(table.id(entry)));
      selector.ids().stream()
          .map(Ids::key)
          .mapToInt(keys::find)
          .filter(entry -> entry >= 0)
          .forEach(named::set);
    }
    return named;
  }
}
