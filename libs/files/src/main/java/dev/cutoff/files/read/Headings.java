package dev.cutoff.files.read;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes sense of the words in a column's heading. */
final class Headings {
  private static final List<String> ORDINALS =
      List.of(
          "first",
          "second",
          "third",
          "fourth",
          "fifth",
          "sixth",
          "seventh",
          "eighth",
          "ninth",
          "tenth",
          "eleventh",
          "twelfth");
  private static final String CHOICE =
      "(?:choice|preference|pref|option|rank|priority|wish|wahl|wunsch|choix)";
  private static final String NUMBER =
      "(\\d{1,6}|" + String.join("|", ORDINALS) + ")(?:st|nd|rd|th)?";
  private static final Pattern RANK = Pattern.compile(CHOICE + "?(?:no)?" + NUMBER + CHOICE + "?");
  private static final Pattern PHRASE =
      Pattern.compile(NUMBER + "(?:project)?" + CHOICE + "|" + CHOICE + "(?:no|number)?" + NUMBER);
  private static final Pattern REMARK =
      Pattern.compile("supervisor|why|reason|comment|motivation|explain|note");

  private Headings() {}

  /** Lower-case letters and digits alone, without a remark in parentheses such as a unit. */
  static String normal(String heading) {
    StringBuilder normal = new StringBuilder();
    boolean inRemark = false;
    for (char letter : Normalizer.normalize(heading, Normalizer.Form.NFKD).toCharArray()) {
      inRemark = letter == '(' ? normal.length() > 0 : inRemark && letter != ')';
      if (!inRemark && Character.isLetterOrDigit(letter)) {
        normal.append(Character.toLowerCase(letter));
      }
    }
    return normal.toString();
  }

  /** The rank in a text such as {@code 2nd choice}, {@code Second} or {@code choice_2}; else 0. */
  static int rank(String text) {
    Matcher rank = RANK.matcher(normal(text.replace('(', ' ')));
    return text.chars().anyMatch(Character::isLetter) && rank.matches() ? number(rank.group(1)) : 0;
  }

  /** The rank in a longer heading such as {@code What is your first choice?}; else 0. */
  static int rankInPhrase(String heading) {
    String normal = normal(heading);
    Matcher phrase = PHRASE.matcher(normal);
    if (REMARK.matcher(normal).find()) {
      return 0;
    }
    return phrase.find()
        ? number(phrase.group(1) != null ? phrase.group(1) : phrase.group(2))
        : rank(bracketed(heading));
  }

  /**
   * The number in a heading such as {@code Supervisor 2}, given the nouns it may start with; else
   * 0.
   */
  static int numberAfter(String nouns, String heading) {
    String normal = normal(heading);
    return normal.matches("(?:" + nouns + ")\\d{1,6}")
        ? Integer.parseInt(normal.replaceAll("\\D", ""))
        : 0;
  }

  /** A form's grid question names each row in brackets: {@code Rank the projects [Coral]}. */
  static String bracketed(String heading) {
    int open = heading.indexOf('[');
    return open >= 0 && heading.endsWith("]")
        ? heading.substring(open + 1, heading.length() - 1).strip()
        : "";
  }

  /**
   * Whether a remark says that amounts are in thousands or millions, as in {@code Budget (£000)}.
   */
  static boolean statesScale(String heading) {
    return heading.matches("(?i).*\\(.*(000|thousand|million|(?<![a-z])[km](?![a-z])).*");
  }

  /** Whether a heading says that low numbers are good, as in {@code Rating (1 = best)}. */
  static boolean saysLowIsGood(String heading) {
    return heading.matches(
        "(?i).*((?<!\\d)1|low(er|est)?) ?(=|is|being) ?(the"
            + " )?(best|good|better|top|first|highest).*");
  }

  /** Whether a heading says that high numbers are good, as in {@code Rate out of 5}. */
  static boolean saysHighIsGood(String heading) {
    return heading.matches(
        "(?i).*(out of \\d|([2-9]|\\d\\d|high(er|est)?) ?(=|is|being) ?(the"
            + " )?(best|good|better|top)|(?<!\\d)1 ?(=|is|being) ?(the )?(worst|lowest)).*");
  }

  /** Whether one slip of the fingers could have made the one word of the other. */
  static boolean isNear(String typed, String known) {
    if (known.length() < 4 || typed.equals(known)) {
      return false;
    }
    int start = 0;
    while (start < typed.length()
        && start < known.length()
        && typed.charAt(start) == known.charAt(start)) {
      start++;
    }
    String typedRest = typed.substring(start);
    String knownRest = known.substring(start);
    boolean swapped =
        knownRest.length() > 1
            && typedRest.equals(
                "" + knownRest.charAt(1) + knownRest.charAt(0) + knownRest.substring(2));
    // Short words are one letter away from many real ones.
    return swapped
        || (known.length() > 5
            && (tail(typedRest).equals(knownRest)
                || typedRest.equals(tail(knownRest))
                || tail(typedRest).equals(tail(knownRest))));
  }

  private static String tail(String text) {
    return text.isEmpty() ? text : text.substring(1);
  }

  private static int number(String digitsOrWord) {
    return ORDINALS.contains(digitsOrWord)
        ? ORDINALS.indexOf(digitsOrWord) + 1
        : Integer.parseInt(digitsOrWord);
  }
}
