package dev.cutoff.core.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Finds the id that a mistyped one probably meant. */
public final class Suggestions {
  /** Comparing two texts takes the product of their lengths. */
  private static final int LONGEST = 300;

  /** Bounds the work on a large file that is wrong throughout. */
  private int comparisonsLeft = 2_000_000;

  /** The fix for an unknown id: the nearest known one if any is near, else the fallback. */
  public String fix(String unknown, List<String> known, String fallback) {
    String wanted = unknown.toLowerCase(Locale.ROOT);
    int tooFar = Math.min(4, wanted.length() / 3 + 1) + 1;
    String nearest = null;
    for (int index = 0; index < known.size() && comparisonsLeft > 0; index++, comparisonsLeft--) {
      String candidate = known.get(index);
      if (wanted.length() <= LONGEST && Math.abs(candidate.length() - wanted.length()) < tooFar) {
        int distance = editDistance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < tooFar) {
          tooFar = distance;
          nearest = candidate;
        }
      }
    }
    return nearest == null ? fallback : "Did you mean " + Words.quote(nearest) + "?";
  }

  private int editDistance(String first, String second) {
    comparisonsLeft -= first.length() * second.length() / 64;
    int[] row = new int[second.length() + 1];
    Arrays.setAll(row, column -> column);
    for (int line = 1; line <= first.length(); line++) {
      int diagonal = row[0];
      row[0] = line;
      for (int column = 1; column <= second.length(); column++) {
        int replace = diagonal + (first.charAt(line - 1) == second.charAt(column - 1) ? 0 : 1);
        diagonal = row[column];
        row[column] = Math.min(replace, Math.min(row[column], row[column - 1]) + 1);
      }
    }
    return row[second.length()];
  }
}
