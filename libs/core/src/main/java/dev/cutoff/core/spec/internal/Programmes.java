package dev.cutoff.core.spec.internal;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Ids;
import java.util.List;
import java.util.Set;

/** Some programmes, whose names are compared as ids are. */
public final class Programmes {
  private static final Programmes NONE = new Programmes(Set.of());

  private final Set<String> keys;

  private Programmes(Set<String> keys) {
    this.keys = keys;
  }

  public static Programmes of(List<String> names) {
    return names.isEmpty() ? NONE : new Programmes(names.stream().map(Ids::key).collect(toSet()));
  }

  public boolean isEmpty() {
    return keys.isEmpty();
  }

  public boolean has(String programme) {
    return keys.contains(Ids.key(programme));
  }

  /** Whether a project that is open to these takes this one. With none, it is open to all. */
  public boolean admit(String programme) {
    return isEmpty() || has(programme);
  }
}
