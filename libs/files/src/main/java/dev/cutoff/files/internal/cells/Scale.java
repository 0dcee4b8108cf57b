package dev.cutoff.files.internal.cells;

import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Vocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds which end of a scale a question calls good, as in {@code 1 = least, 4 = most preferred}.
 */
public final class Scale {
  /** How many words may part a number from what is said of it. */
  private static final int REACH = 6;

  private static final Pattern GLOSS = Pattern.compile("\\d ?\\(");

  /** What a blank means says nothing of the numbers. */
  private static final Pattern OF_BLANKS =
      Pattern.compile("(?i)\\b(blank|empty) ?(=|:|means|is|for|if)[^,;.)]{0,60}");

  private final List<String> words;

  /** Whether both ends are explained in brackets, so that the words before them do not count. */
  private final boolean glossed;

  private Scale(String text) {
    String spaced =
        Vocabulary.spaced(
            OF_BLANKS
                .matcher(text)
                .replaceAll("")
                .replace("=", " is ")
                .replaceAll("(\\(\\d+):", "$1 is "));
    // "At least 1 and at most 5" counts answers, and praises none.
    for (String quantity : Vocabulary.cues("cue.quantity")) {
      spaced = spaced.replace(quantity, " ");
    }
    words = Vocabulary.words(spaced);
    glossed = GLOSS.matcher(text).results().count() > 1;
  }

  /** Ranks if the text says that low is good, scores if high; null if it does not say. */
  public static ReadOptions.@Nullable Cells statedIn(String text) {
    Scale scale = new Scale(text);
    ReadOptions.Cells stated = scale.byEquations();
    if (stated == null && Cue.SHARE.in(text) && Cue.POINTS.in(text) && !Cue.RANK.in(text)) {
      stated = ReadOptions.Cells.SCORES;
    }
    stated = stated != null ? stated : scale.byBothEnds();
    return stated != null ? stated : scale.byComparison();
  }

  /** Whether a text that states no direction sounds as if high could be good. */
  public static boolean raisesDoubt(String text) {
    Scale scale = new Scale(text);
    return Cue.RATING.in(text)
        || IntStream.range(0, scale.words.size())
            .anyMatch(index -> scale.is("bad", index) || scale.praisesHighNumber(index));
  }

  /** As in "give your favourite a 5", but not in "your top 5" or "5 projects". */
  private boolean praisesHighNumber(int index) {
    return number(index) > 1
        && !is("counting", index - 1)
        && !Cue.PROJECT.in(word(index + 1))
        && !Cue.CHOICE.in(word(index + 1))
        && (praise(index, 1).orElse(false) || praise(index, -1).orElse(false));
  }

  /** Whether the first judgement in a question is a bad one, as in "from least to most wanted". */
  public static boolean startsWithWorst(String text) {
    Scale scale = new Scale(text);
    return IntStream.range(0, scale.words.size())
        .filter(index -> scale.is("bad", index) || scale.is("good", index))
        .limit(1)
        .anyMatch(index -> scale.is("bad", index));
  }

  /** As in "rate out of 5". */
  public static boolean isOutOf(String text) {
    return Cue.OUT_OF.in(text) && text.chars().anyMatch(Character::isDigit);
  }

  /** "4 = best" or "best = 4". One end is enough, since a scale starts at 1. */
  private ReadOptions.@Nullable Cells byEquations() {
    Map<Boolean, Integer> ends = new HashMap<>();
    for (int index = 0; index < words.size(); index++) {
      // In "1 to 3 = best to worst", the 3 is not what is best.
      boolean endsRange =
          index > 0 && (number(index - 1) == 1 || number(index - 2) == 1) && is("bad", index + 4);
      boolean explained =
          is("is", index + 1) || (is("for", index + 1) && !is("counting", index - 1));
      int step = explained ? 1 : is("is", index - 1) ? -1 : 0;
      if (number(index) >= 0 && step != 0 && !endsRange) {
        addEnd(ends, index, step);
      }
    }
    Integer good = ends.get(true);
    Integer bad = ends.get(false);
    if (good != null) {
      return bad != null ? compare(ends) : direction(good > 1);
    }
    return bad == null || bad == 0 ? null : direction(bad == 1);
  }

  /** "From 1 (worst) to 4 (best)". One end is not enough: "your top 3" says nothing. */
  private ReadOptions.@Nullable Cells byBothEnds() {
    Map<Boolean, Integer> after = new HashMap<>();
    Map<Boolean, Integer> before = new HashMap<>();
    for (int index = 0; index < words.size(); index++) {
      if (number(index) >= 0) {
        addEnd(after, index, 1);
        addEnd(before, index, -1);
      }
    }
    ReadOptions.Cells first = compare(after);
    ReadOptions.Cells second = compare(before);
    return first == null ? second : glossed || second == null || second == first ? first : null;
  }

  /** "Higher is better". */
  private ReadOptions.@Nullable Cells byComparison() {
    for (int index = 0; index < words.size(); index++) {
      if ((is("high", index) || is("low", index))
          && (is("is", index + 1) || is("value", index + 1))) {
        Optional<Boolean> praised = praise(index, 1);
        if (praised.isPresent()) {
          return direction(praised.get() == is("high", index));
        }
      }
    }
    return null;
  }

  private void addEnd(Map<Boolean, Integer> ends, int index, int step) {
    praise(index, step).ifPresent(good -> ends.put(good, number(index)));
  }

  /** Whether the nearest judgement on one side of a word is good or bad. */
  private Optional<Boolean> praise(int from, int step) {
    for (int index = from + step;
        Math.abs(index - from) <= REACH && number(index) < 0;
        index += step) {
      if (is("bad", index) || is("good", index)) {
        // "Least preferred" and "very low" are bad.
        return Optional.of(!is("bad", index) && !is("bad", index + step));
      }
    }
    return Optional.empty();
  }

  private static ReadOptions.@Nullable Cells compare(Map<Boolean, Integer> ends) {
    Integer good = ends.get(true);
    Integer bad = ends.get(false);
    return good == null || bad == null || good.equals(bad) ? null : direction(good > bad);
  }

  private static ReadOptions.Cells direction(boolean highIsGood) {
    return highIsGood ? ReadOptions.Cells.SCORES : ReadOptions.Cells.RANKS;
  }

  private boolean is(String kind, int index) {
    return Vocabulary.normal("word." + kind).contains(word(index));
  }

  private int number(int index) {
    return word(index).matches("\\d{1,3}") ? Integer.parseInt(word(index)) : -1;
  }

  private String word(int index) {
    return index >= 0 && index < words.size() ? words.get(index) : "";
  }
}
