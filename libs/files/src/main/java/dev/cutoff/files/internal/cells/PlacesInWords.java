package dev.cutoff.files.internal.cells;

import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Vocabulary;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a number of places that a heading or a caption gives in words. */
public final class PlacesInWords {
  private static final int MOST_SPELT = 6;

  private PlacesInWords() {}

  /** As in "Places (blank = 1)". */
  public static OptionalInt ofBlank(String text) {
    List<String> words = Vocabulary.words(text);
    int[] numbers =
        words.stream().mapToInt(PlacesInWords::number).filter(number -> number >= 0).toArray();
    return numbers.length == 1
            && words.stream().anyMatch(Vocabulary.normal("word.if_blank")::contains)
        ? OptionalInt.of(numbers[0])
        : OptionalInt.empty();
  }

  /** As in "one student each" or "Each topic takes two.", but not "each student picks three". */
  public static OptionalInt ofEach(String text) {
    if (!Cue.EACH.in(text) || Stream.of(Cue.SUPERVISOR, Cue.LEAST).anyMatch(cue -> cue.in(text))) {
      return OptionalInt.empty();
    }
    List<String> words = Vocabulary.words(text);
    int[] counts =
        IntStream.range(0, words.size())
            .filter(index -> number(words.get(index)) >= 0 && countsPeople(words, index))
            .map(index -> number(words.get(index)))
            .distinct()
            .toArray();
    return counts.length == 1 ? OptionalInt.of(counts[0]) : OptionalInt.empty();
  }

  private static boolean countsPeople(List<String> words, int number) {
    String before = String.join(" ", words.subList(0, number));
    String after = String.join(" ", words.subList(number + 1, Math.min(words.size(), number + 2)));
    return Contradictions.saysPeople(after)
        || (Cue.PROJECT.in(before)
            && !Cue.APPLICANT.in(before)
            && !Cue.CHOICE.in(before)
            && (after.isEmpty() || Cue.EACH.in(after) || after.equals("only")));
  }

  private static int number(String word) {
    return word.matches("\\d{1,3}")
        ? Integer.parseInt(word)
        : IntStream.rangeClosed(1, MOST_SPELT)
            .filter(count -> Vocabulary.normal("word.count_" + count).contains(word))
            .findFirst()
            .orElse(-1);
  }
}
