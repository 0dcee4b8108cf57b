package dev.cutoff.system.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * No text costs any of the product's patterns more than its length. Cost is counted in characters
 * read.
 */
class PatternCostTest {
  private static final int LENGTH = 240;
  private static final int MOST_READS_EACH = 1_000;
  private static final List<String> USUAL = List.of(" ", "\n", "1", "0", "a", "A");
  private static final Pattern PIECE =
      Pattern.compile("\\\\[pP]\\{\\w+}|\\\\\\w|\\{[\\d,]+}|\\(\\?[a-zU]+\\)|([\\w/ :]{2,}|\\W)");

  @Test
  void everyPatternTakesTimeInProportionToItsText() throws Exception {
    List<Patterns.Use> uses = Patterns.ofProduct();
    assertThat(uses).hasSizeGreaterThan(200);
    assertThat(
            uses.parallelStream()
                .flatMap(use -> costlyText(use).map(text -> use + " on " + text + "\n").stream())
                .collect(joining()))
        .isEmpty();
  }

  @Test
  void aCostlyPatternIsFound() {
    for (String costly : List.of("\\s*\\n\\s*x", "/+$", ".*total.*!", "\\(.*?\\)")) {
      assertThat(costlyText(new Patterns.Use("", Pattern.compile(costly), true)))
          .as(costly)
          .isPresent();
    }
  }

  /**
   * Repeats the pattern's own pieces, alone and in pairs, after another and before what may spoil
   * the match.
   */
  private static Optional<String> costlyText(Patterns.Use use) {
    List<String> pieces =
        Stream.concat(
                USUAL.stream(),
                PIECE
                    .matcher(use.pattern().pattern())
                    .results()
                    .flatMap(found -> Stream.ofNullable(found.group(1))))
            .distinct()
            .limit(30)
            .toList();
    for (String one : pieces) {
      for (String other : pieces) {
        for (String end : List.of("\n\0", "")) {
          if (grows(use, one, other, end) || grows(use, "", one + other, end)) {
            return Optional.of(
                List.of(one, other, end).toString().replace("\n", "\\n").replace("\0", ""));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean grows(Patterns.Use use, String start, String repeated, String end) {
    int times = LENGTH / repeated.length();
    try {
      long shorter = reads(use, start + repeated.repeat(times) + end);
      return shorter > 4 * LENGTH
          && reads(use, start + repeated.repeat(4 * times) + end) > 8 * shorter;
    } catch (StackOverflowError | CancellationException beyondReason) {
      return true;
    }
  }

  private static long reads(Patterns.Use use, String text) {
    Counted counted = new Counted(text);
    Matcher matcher = use.pattern().matcher(counted);
    boolean found = use.isSought() ? matcher.find() : matcher.matches();
    while (found && use.isSought()) {
      found = matcher.find();
    }
    return counted.reads;
  }

  private static final class Counted implements CharSequence {
    private final String text;
    private long reads;

    Counted(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++reads > (long) MOST_READS_EACH * text.length()) {
        throw new CancellationException();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
