package dev.cutoff.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Ids;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The words of every language, from data files. */
public final class Vocabulary {
  private static final List<Properties> LANGUAGES =
      Stream.of("en", "de", "fr", "es", "nl").map(Vocabulary::load).toList();
  private static final int LONGEST_PHRASE = 60;

  private static final Map<String, List<String>> NORMAL = new ConcurrentHashMap<>();
  private static final Map<String, List<String>> CUES = new ConcurrentHashMap<>();
  private static final Map<String, Set<String>> CELLS = new ConcurrentHashMap<>();

  private Vocabulary() {}

  /** The phrases under a key, each as {@link Headings#normal} spells it, the surest first. */
  public static List<String> normal(String key) {
    return NORMAL.computeIfAbsent(
        key, first -> phrases(key).map(Headings::normal).distinct().toList());
  }

  /** Whether a whole cell is one of the phrases under a key. */
  public static boolean isCell(String key, String cell) {
    return cell.length() <= LONGEST_PHRASE
        && CELLS
            .computeIfAbsent(key, first -> phrases(key).map(Ids::key).collect(toSet()))
            .contains(Ids.key(cell));
  }

  /** The phrases under a key, each as it would stand in a {@link #spaced} text. */
  public static List<String> cues(String key) {
    return CUES.computeIfAbsent(
        key,
        first ->
            phrases(key)
                .map(
                    phrase ->
                        (phrase.startsWith("*") ? "" : " ")
                            + String.join(" ", words(phrase))
                            + (phrase.endsWith("*") ? "" : " "))
                .toList());
  }

  /**
   * The words and numbers of a text, in lower case and without accents. A capital may start one.
   */
  public static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char last = ' ';
    for (char letter : (Normalizer.normalize(text, Normalizer.Form.NFKD) + " ").toCharArray()) {
      if (Character.getType(letter) == Character.NON_SPACING_MARK
          || Character.getType(letter) == Character.COMBINING_SPACING_MARK) {
        continue;
      }
      boolean breaks =
          !Character.isLetterOrDigit(letter)
              || Character.isDigit(letter) != Character.isDigit(last)
              || (Character.isUpperCase(letter) && Character.isLowerCase(last));
      if (breaks && !word.isEmpty()) {
        words.add(word.toString());
        word.setLength(0);
      }
      if (Character.isLetterOrDigit(letter)) {
        Headings.appendLower(letter, word);
      }
      last = letter;
    }
    return words;
  }

  /** The same, with a space on both sides of each. */
  public static String spaced(String text) {
    return " " + String.join(" ", words(text)) + " ";
  }

  /** The phrases under a key, as they are written. */
  static Stream<String> phrases(String key) {
    return LANGUAGES.stream()
        .flatMap(language -> Arrays.stream(language.getProperty(key, "").split(",", -1)))
        .map(String::strip)
        .filter(phrase -> !phrase.isEmpty());
  }

  private static Properties load(String language) {
    String name = "/dev/cutoff/files/read/vocabulary/" + language + ".properties";
    try (Reader text =
        new InputStreamReader(
            requireNonNull(Vocabulary.class.getResourceAsStream(name), name), UTF_8)) {
      Properties words = new Properties();
      words.load(text);
      return words;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
