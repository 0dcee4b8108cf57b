package dev.cutoff.files.internal.cells;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.internal.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds names that are probably one project, spelt in two ways. */
public final class NearTwins {
  /** Each name is held against this many before it. */
  private static final int MOST_COMPARED = 1_000;

  private static final int MOST_NAMED = 20;
  private static final int SHORTEST = 5;
  private static final int LONG = 12;

  private NearTwins() {}

  public static List<String> warnings(List<String> names) {
    List<String> warnings = new ArrayList<>();
    Map<List<String>, Map<String, String>> byNumbering = new HashMap<>();
    for (String name : names) {
      // "Team 1" is no slip for "Team 2", nor "Lab A" for "Lab B".
      List<String> numbering =
          Vocabulary.words(name).stream().filter(word -> word.matches("\\d+|.|[ivx]+")).toList();
      Map<String, String> earlier =
          byNumbering.computeIfAbsent(numbering, first -> new LinkedHashMap<>());
      String letters = String.join("", Vocabulary.words(name));
      earlier.entrySet().stream()
          .limit(warnings.size() < MOST_NAMED ? MOST_COMPARED : 0)
          .filter(
              other ->
                  isWithin(
                      letters.length() < SHORTEST ? 0 : letters.length() < LONG ? 1 : 2,
                      letters,
                      0,
                      other.getKey(),
                      0))
          .findFirst()
          .ifPresent(
              twin ->
                  warnings.add(
                      Words.quote(twin.getValue())
                          + " and "
                          + Words.quote(name)
                          + " are read as two projects. If they are one, spell them alike."));
      earlier.putIfAbsent(letters, name);
    }
    return warnings;
  }

  /** Whether so many slips could turn the rest of one text into the rest of the other. */
  private static boolean isWithin(int slips, String one, int from, String other, int otherFrom) {
    int same = 0;
    while (from + same < one.length()
        && otherFrom + same < other.length()
        && one.charAt(from + same) == other.charAt(otherFrom + same)) {
      same++;
    }
    int at = from + same;
    int otherAt = otherFrom + same;
    if (at >= one.length() || otherAt >= other.length()) {
      return Math.max(one.length() - at, other.length() - otherAt) <= slips;
    }
    boolean swapped =
        one.startsWith(other.substring(otherAt, otherAt + 1), at + 1)
            && other.startsWith(one.substring(at, at + 1), otherAt + 1);
    return slips > 0
        && (isWithin(slips - 1, one, at + 1, other, otherAt)
            || isWithin(slips - 1, one, at, other, otherAt + 1)
            || isWithin(slips - 1, one, at + 1, other, otherAt + 1)
            || (swapped && isWithin(slips - 1, one, at + 2, other, otherAt + 2)));
  }
}
