package dev.cutoff.core.spec;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values that a record has gained since it was released. They share one component, so that a
 * new rule changes no constructor. The record's own methods give them their names. Immutable.
 */
public final class Extras {
  public static final Extras NONE = new Extras(Map.of());

  static final Key<Map<String, String>> ATTRIBUTES = new Key<>("attributes", Map.of());

  /** One such value. It is {@code absent} until it is set. */
  public record Key<V>(String name, V absent) {}

  private final Map<Key<?>, Object> values;

  private Extras(Map<Key<?>, Object> values) {
    this.values = Map.copyOf(values);
  }

  @SuppressWarnings("unchecked") // Only with() stores a value, and under its own key.
  public <V> V get(Key<V> key) {
    return (V) values.getOrDefault(key, key.absent());
  }

  public <V> Extras with(Key<V> key, V value) {
    Map<Key<?>, Object> changed = new HashMap<>(values);
    changed.put(key, value);
    changed.remove(key, key.absent());
    return changed.isEmpty() ? NONE : new Extras(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extras extras && values.equals(extras.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
