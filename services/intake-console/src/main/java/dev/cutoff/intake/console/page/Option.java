package dev.cutoff.intake.console.page;

import java.util.List;
import java.util.stream.IntStream;

/** One of the values that a field offers. */
public record Option(String value, String text, String hint) {
  public Option(String value, String text) {
    this(value, text, "");
  }

  /** Takes each option's value and then its text. */
  public static List<Option> list(String... valuesAndTexts) {
    return IntStream.range(0, valuesAndTexts.length / 2)
        .mapToObj(index -> new Option(valuesAndTexts[2 * index], valuesAndTexts[2 * index + 1]))
        .toList();
  }

  /** The words for a value, or else the value itself. */
  public static String textOf(List<Option> options, String value) {
    return options.stream()
        .filter(option -> option.value.equals(value))
        .map(Option::text)
        .findFirst()
        .orElse(value);
  }
}
