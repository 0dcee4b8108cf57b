package dev.cutoff.intake.console.signin;

import com.google.common.base.CharMatcher;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the token in a link that a mail filter has wrapped, or a mail program has broken up. */
final class PastedLinks {
  /** A filter's wrapping may itself be wrapped, as when a mail is forwarded. */
  private static final int MOST_LAYERS = 4;

  private static final Pattern PERCENT = Pattern.compile("%([2-7]\\p{XDigit})");
  private static final Pattern HYPHEN = Pattern.compile("-([2-7][0-9A-F])");

  /**
   * Proofpoint's third version puts a star for the hash, and two underscores before a semicolon.
   */
  private static final Pattern AFTER_THE_HASH =
      Pattern.compile("sign-in[#*]([\\w-]++\\.[\\w-]++\\.[\\w-]+?)(?:__;|(?![\\w-]))");

  private PastedLinks() {}

  /** Text that is no link is taken for a token. */
  static String tokenIn(String pasted) {
    String text = CharMatcher.whitespace().removeFrom(pasted);
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
      // Proofpoint's second version escapes with a hyphen, and has no hyphen that is not escaped.
      String link = text.contains("sign-2Din-23") ? unescaped(HYPHEN, text) : text;
      Matcher token = AFTER_THE_HASH.matcher(link);
      if (token.find()) {
        return token.group(1);
      }
      text = unescaped(PERCENT, text);
    }
    return text.substring(text.indexOf('#') + 1);
  }

  private static String unescaped(Pattern escape, String text) {
    return escape
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }
}
