package dev.cutoff.files.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;

/** Makes sense of the words in a column's heading. */
public final class Headings {
  /** Ends a heading that was made up for a column, if the reader should warn of it. */
  public static final String GUESSED = " (guessed)";

  private Headings() {}

  /** Lower-case letters and digits alone, without a remark in parentheses such as a unit. */
  public static String normal(String heading) {
    StringBuilder normal = new StringBuilder();
    boolean inRemark = false;
    for (char letter : Normalizer.normalize(heading, Normalizer.Form.NFKD).toCharArray()) {
      inRemark = letter == '(' ? normal.length() > 0 : inRemark && letter != ')';
      if (!inRemark && Character.isLetterOrDigit(letter)) {
        appendLower(letter, normal);
      }
    }
    return normal.toString();
  }

  static void appendLower(char letter, StringBuilder to) {
    char lower = Character.toLowerCase(letter);
    switch (lower) {
      case 'ß' -> to.append("ss");
      case 'œ' -> to.append("oe");
      default -> to.append(lower);
    }
  }

  /**
   * Whether it is a usual heading of the rule with this name. A remark such as "(hours)" makes it
   * another.
   */
  public static boolean isOfRule(String rule, String heading) {
    String remark = heading.substring(Math.max(0, heading.indexOf('(')));
    return Vocabulary.normal("rule." + rule).contains(normal(heading))
        && !(heading.contains("(")
            && !rule.endsWith("_cost")
            && (Cue.MEASURE.in(remark)
                || Cue.MONEY.in(remark)
                || remark.matches("(?s).*[\\p{Sc}%].*")));
  }

  /** Whether the texts are 0, 1, 2 or 1, 2, 3 and so on. */
  public static boolean countUp(List<String> texts) {
    int start = texts.indexOf("0") == 0 ? 0 : 1;
    return texts.size() > 1
        && IntStream.range(0, texts.size())
            .allMatch(index -> texts.get(index).equals(Integer.toString(start + index)));
  }

  /** One row of a question with several: what stands in brackets, or after the last dash. */
  public static String item(String heading) {
    int dash = heading.lastIndexOf(" - ");
    return dash < 0 || !bracketed(heading).isEmpty()
        ? bracketed(heading)
        : heading.substring(dash + 3);
  }

  /** A form's grid question names each row in brackets: {@code Rank the projects [Coral]}. */
  public static String bracketed(String heading) {
    int open = heading.indexOf('[');
    return open >= 0 && heading.endsWith("]")
        ? heading.substring(open + 1, heading.length() - 1).strip()
        : "";
  }

  /**
   * Whether a remark says that amounts are in thousands or millions, as in {@code Budget (£000)}.
   */
  public static boolean statesScale(String heading) {
    return heading.matches("(?is)[^(]*+\\(.*(000|thousand|million|(?<![a-z])[km](?![a-z])).*");
  }

  /** Whether one slip of the fingers could have made the one word of the other. */
  public static boolean isNear(String typed, String known) {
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
}
