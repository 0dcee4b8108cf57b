package dev.cutoff.files.internal;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds email addresses in text. */
public final class Addresses {
  static final Pattern ADDRESS = Pattern.compile("(?<![^\\s<>,;\"])[^\\s<>,;\"@]++@[^\\s<>,;\"]++");

  private Addresses() {}

  public static List<String> in(String text) {
    return ADDRESS.matcher(text).results().map(MatchResult::group).toList();
  }

  public static boolean isOne(String text) {
    return ADDRESS.matcher(text).matches();
  }
}
