package dev.cutoff.intake.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.hash.Hashing;
import java.util.List;

/** What a form carries of the sentences that its page showed, so that nobody agrees to others. */
public final class Seen {
  private Seen() {}

  public static String of(List<String> sentences) {
    return sentences.stream().map(Seen::mark).collect(joining("-", "-", ""));
  }

  /** Those that the page did not show. */
  public static List<String> missing(String seen, List<String> sentences) {
    return sentences.stream().filter(sentence -> !seen.contains(mark(sentence))).toList();
  }

  /** A sentence is the same whatever count it starts with. */
  private static String mark(String sentence) {
    return Hashing.crc32().hashString(sentence.replaceFirst("^[0-9,]+ \\w+", ""), UTF_8).toString();
  }
}
