package dev.cutoff.intake.console.page;

import com.google.common.base.Splitter;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds texts that hold every word of a query, whatever the order, the case and the accents. */
public final class Search {
  private static final Pattern MARKS = Pattern.compile("\\p{M}");

  /** Letters that Unicode does not take apart. */
  private static final Map<String, String> PLAIN =
      Map.of(
          "ß", "ss", "ø", "o", "ł", "l", "đ", "d", "æ", "ae", "œ", "oe", "ı", "i", "ς", "σ", "’",
          "'");

  private final List<String> words;

  public Search(String query) {
    words = Splitter.onPattern("[\\s,]+").omitEmptyStrings().splitToList(plain(query));
  }

  public boolean finds(String... texts) {
    return words.isEmpty() || words.stream().allMatch(plain(String.join(" ", texts))::contains);
  }

  /** In lower case, without accents. */
  public static String plain(String text) {
    String plain = text.toLowerCase(Locale.ROOT);

    StringBuilder bare = new StringBuilder(plain.length());
    for (int index = 0;
        index < plain.length();
        index += Character.charCount(plain.codePointAt(index))) {
      int letter = plain.codePointAt(index);
      if (letter < 128) {
        bare.append((char) letter);
      } else {
        bare.append(bare(letter));
      }
    }
    return bare.toString();
  }

  private static String bare(int letter) {
    String parts =
        MARKS
            .matcher(Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFKD))
            .replaceAll("");
    return PLAIN.getOrDefault(parts, parts);
  }
}
