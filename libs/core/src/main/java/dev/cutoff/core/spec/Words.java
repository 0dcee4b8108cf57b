package dev.cutoff.core.spec;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Small pieces of English for messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 80;
  private static final int NAMED_IN_A_LIST = 6;

  private Words() {}

  /** A user's value in quotes, shortened and without control characters. */
  public static String quote(String value) {
    String shown =
        value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value;
    return "\"" + shown.replaceAll("\\p{Cc}", " ") + "\"";
  }

  /** {@code 1 place}, {@code 2 places}. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** {@code A}, {@code A and B}, {@code A, B and C}; a long list ends in {@code and 9 others}. */
  public static String list(List<String> names) {
    if (names.size() < 2) {
      return String.join("", names);
    }
    boolean shortened = names.size() > NAMED_IN_A_LIST;
    int named = (shortened ? NAMED_IN_A_LIST : names.size()) - 1;
    String last = shortened ? (names.size() - named) + " others" : names.get(named);
    return String.join(", ", names.subList(0, named)) + " and " + last;
  }

  /** {@code 1st}, {@code 12th}, {@code 23rd}. */
  public static String ordinal(int number) {
    int last = number % 100 / 10 == 1 ? 0 : number % 10;
    return number + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
  }

  /** An enum constant as users type it. */
  public static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The text as the start of a sentence. */
  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** The constant that users type as this word, if any. */
  public static <T extends Enum<T>> Optional<T> constant(Class<T> type, String word) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> lower(constant).equals(word))
        .findFirst();
  }

  /** A {@link #list} of users' values, each in quotes. */
  public static String quoted(Stream<String> values) {
    return list(values.map(Words::quote).toList());
  }
}
