package dev.cutoff.files.internal.cells;

import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Vocabulary;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the entry in a drop-down's label, such as {@code 11 - Tides (Dr Ng)}. */
final class Labels {
  private static final Pattern JOINT = Pattern.compile(" \\p{Pd}+ |[\u2013\u2014:()\\[\\]]|\\. ");
  private static final Pattern LIST_SIGN = Pattern.compile("[,|>/]");
  private static final int MOST_PARTS = 12;

  private Labels() {}

  /** The one entry that parts of the label name; -1 if there is none, or several. */
  static int entryIn(String label, ToIntFunction<String> entries) {
    List<MatchResult> joints = JOINT.matcher(label).results().toList();
    if (joints.isEmpty() || joints.size() >= MOST_PARTS) {
      return -1;
    }
    Set<Integer> named = new HashSet<>();
    // A comma inside a title parts no list.
    StringBuilder masked = new StringBuilder(label);
    for (int first = 0; first <= joints.size(); first++) {
      int start = first == 0 ? 0 : joints.get(first - 1).end();
      // The longest run of parts counts, since a title may hold a joint or another's title.
      for (int last = joints.size(); last >= first; last--) {
        int end = last == joints.size() ? label.length() : joints.get(last).start();
        int entry = find(label.substring(start, end).strip(), entries);
        if (entry >= 0) {
          named.add(entry);
          masked.replace(
              start, end, LIST_SIGN.matcher(label.substring(start, end)).replaceAll(" "));
          first = last;
          break;
        }
      }
    }
    return named.size() == 1 && !isList(masked.toString(), entries) ? named.iterator().next() : -1;
  }

  /** Taking a list for one label would lose all its items but one. */
  private static boolean isList(String label, ToIntFunction<String> entries) {
    String outside = label.replaceAll("\\([^()]*\\)", "()");
    String[] pieces = LIST_SIGN.split(outside, -1);
    return outside.contains(";")
        || outside.contains("=")
        || Arrays.stream(pieces)
            .skip(1)
            .map(String::strip)
            .anyMatch(
                piece ->
                    entries.applyAsInt(piece) == -1
                        ? entryIn(piece, entries) >= 0
                        : entries.applyAsInt(piece) >= 0);
  }

  /** A part may spell the noun out, as in "Project 11". */
  private static int find(String part, ToIntFunction<String> entries) {
    String[] words = part.split(" ", 2);
    return entries.applyAsInt(part) < 0
            && words.length == 2
            && Vocabulary.normal("word.project").contains(Headings.normal(words[0]))
        ? entries.applyAsInt(words[1])
        : entries.applyAsInt(part);
  }
}
