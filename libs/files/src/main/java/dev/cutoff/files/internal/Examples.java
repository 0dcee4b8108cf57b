package dev.cutoff.files.internal;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;

/** Finds the example in a question, whose numbers and names say nothing of the column. */
public final class Examples {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          Vocabulary.phrases("word.example")
              .map(Pattern::quote)
              .collect(joining("|", "(?iu)(?<=[\\s(])(?:", ")(?!\\p{L})[^?\\[)]*+")));

  private Examples() {}

  public static String removedFrom(String heading) {
    return heading.indexOf(' ') < 0 ? heading : EXAMPLE.matcher(heading).replaceAll("");
  }
}
