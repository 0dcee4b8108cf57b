package dev.cutoff.files.internal.cells;

import static java.util.stream.Collectors.joining;

import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Examples;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Vocabulary;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds which place of a ranked list a heading or a cell speaks of. */
public final class Places {
  /** Places may count from 0, as a data frame's columns do. */
  public static final int NONE = -1;

  private static final int MOST_ORDINALS = 12;
  private static final Map<String, Integer> ORDINALS = ordinals();
  private static final List<String> ENDINGS = Vocabulary.normal("word.ordinal_ending");
  private static final String CHOICE = anyOf(Vocabulary.normal("word.choice"));
  private static final String PROJECT = anyOf(Vocabulary.normal("word.project"));
  private static final String NO = anyOf(Vocabulary.normal("word.number")) + "?";
  private static final String NUMBER =
      "(\\d{1,6}|" + anyOf(ORDINALS.keySet()) + ")" + anyOf(ENDINGS) + "?";
  private static final Pattern WHOLE =
      Pattern.compile("(?:" + CHOICE + NO + "|no)?" + NUMBER + CHOICE + "?");
  private static final Pattern PHRASE =
      Pattern.compile(NUMBER + PROJECT + "?" + CHOICE + "|" + CHOICE + NO + NUMBER);
  private static final Pattern NUMBERED =
      Pattern.compile("(?:" + PROJECT + "|applicant|student)?(\\d{1,6})");
  private static final Pattern HOW_MANY =
      Pattern.compile("(?i)\\btop[ -]?\\d+|\\b\\d+ (?:choices|preferences|options)");

  private Places() {}

  /**
   * In a text that says nothing else, such as {@code 2nd choice}, {@code Second} or {@code
   * choice_2}.
   */
  public static int whole(String text) {
    if (text.chars().noneMatch(Character::isLetter)) {
      return NONE;
    }
    Matcher place = WHOLE.matcher(Headings.normal(text.replace('(', ' ')));
    return place.matches() ? number(place.group(1)) : NONE;
  }

  /** The same, or in a longer heading such as {@code What is your first choice?}. */
  public static int stated(String question) {
    String heading = Examples.removedFrom(question);
    if (whole(heading) != NONE) {
      return whole(heading);
    }
    if (Cue.REMARK.in(heading.replaceAll("\\([^()\\n]*+\\)", ""))) {
      return NONE;
    }
    int ofRow = whole(Headings.item(heading));
    Matcher phrase = PHRASE.matcher(Headings.normal(HOW_MANY.matcher(heading).replaceAll("")));
    return ofRow != NONE || !phrase.find()
        ? ofRow
        : number(phrase.group(1) != null ? phrase.group(1) : phrase.group(2));
  }

  /** In a heading such as {@code Project 2}, or a bare number. */
  public static int numbered(String heading) {
    Matcher numbered = NUMBERED.matcher(Headings.normal(heading));
    return numbered.matches() ? number(numbered.group(1)) : NONE;
  }

  /**
   * By any ordinal or last number in the heading. Believe it only of a column that holds choices.
   */
  public static int hinted(String question) {
    String heading = Examples.removedFrom(question);
    String item = Headings.item(heading);
    int place = item.isEmpty() ? NONE : hinted(item);
    if (place != NONE) {
      return place;
    }
    for (String word : Vocabulary.words(HOW_MANY.matcher(heading).replaceAll(""))) {
      if (ORDINALS.containsKey(word)) {
        return number(word);
      }
      place = word.matches("\\d{1,3}") ? number(word) : place;
    }
    return place;
  }

  /** The heading without its place. The columns of one question share it. */
  public static String question(String heading) {
    return Vocabulary.words(Examples.removedFrom(heading)).stream()
        .filter(
            word -> !ORDINALS.containsKey(word) && !ENDINGS.contains(word) && !word.matches("\\d+"))
        .collect(joining(" "));
  }

  private static int number(String digitsOrWord) {
    Integer ordinal = ORDINALS.get(digitsOrWord);
    return ordinal != null ? ordinal : Integer.parseInt(digitsOrWord);
  }

  private static Map<String, Integer> ordinals() {
    Map<String, Integer> ordinals = new HashMap<>();
    for (int place = 1; place <= MOST_ORDINALS; place++) {
      for (String word : Vocabulary.normal("word." + place)) {
        ordinals.put(word, place);
      }
    }
    return ordinals;
  }

  private static String anyOf(Collection<String> words) {
    return words.stream()
        .sorted(Comparator.comparing(String::length).reversed())
        .collect(joining("|", "(?:", ")"));
  }
}
