package dev.cutoff.files.internal.cells;

import dev.cutoff.core.spec.Ids;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Ids that people shorten to their number, such as {@code 0042} and {@code Team 7}. */
public final class Numerals {
  private Numerals() {}

  /** {@code 42} for {@code 0042}; any other text as it is. */
  static String unpadded(String id) {
    return id.startsWith("0") && id.equals(digits(id)) ? id.replaceFirst("^0+(?=\\d)", "") : id;
  }

  /** The number at the end of an id, without zeros before it; empty if there is none. */
  public static String of(String id) {
    return unpadded(digits(id));
  }

  /** The entries by their numbers, if their ids differ in nothing else; otherwise none. */
  static Map<String, Integer> index(List<String> ids) {
    Map<String, Integer> index = new HashMap<>();
    Set<String> stems = new HashSet<>();
    for (String id : ids) {
      stems.add(Ids.key(id.substring(0, id.length() - digits(id).length())));
      if (stems.size() > 1 || of(id).isEmpty() || index.put(of(id), index.size()) != null) {
        return Map.of();
      }
    }
    return index;
  }

  private static String digits(String id) {
    int start = id.length();
    while (start > 0 && id.charAt(start - 1) >= '0' && id.charAt(start - 1) <= '9') {
      start--;
    }
    return id.substring(start);
  }
}
