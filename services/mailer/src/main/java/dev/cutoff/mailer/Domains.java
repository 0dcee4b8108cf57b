package dev.cutoff.mailer;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.net.IDN;
import java.text.Normalizer;
import java.util.Arrays;

/**
 * Spells a domain as registries do (IDNA2008). Java's own IDNA2003 drops or replaces four letters,
 * and so names another owner's domain. ICU knows better, but would add a tenth to every archive.
 */
final class Domains {
  /** Sharp s, final sigma and the two joiners. */
  private static final CharMatcher KEPT =
      CharMatcher.inRange((char) 0x200C, (char) 0x200D).or(CharMatcher.anyOf("ßẞς"));

  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int BASE = DIGITS.length();

  private Domains() {}

  /** Throws {@link IllegalArgumentException} for what is no domain. */
  static String toAscii(String domain) {
    return IDN.toASCII(
        Splitter.on(CharMatcher.anyOf(".。．｡"))
            .splitToStream(domain)
            .map(label -> KEPT.matchesAnyOf(label) ? "xn--" + punycode(folded(label)) : label)
            .collect(joining(".")),
        IDN.ALLOW_UNASSIGNED);
  }

  private static int[] folded(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC)
        .codePoints()
        .map(Character::toLowerCase)
        .toArray();
  }

  /** RFC 3492: each other letter is a count of the places to skip since the one before. */
  static String punycode(int[] letters) {
    StringBuilder out = new StringBuilder();
    Arrays.stream(letters).filter(letter -> letter < 128).forEach(out::appendCodePoint);
    int plain = out.length();
    out.append(plain > 0 ? "-" : "");
    int placed = plain;
    int reached = 128;
    int bias = 72;
    long skipped = 0;
    for (int next :
        Arrays.stream(letters).filter(letter -> letter >= 128).distinct().sorted().toArray()) {
      skipped += (long) (next - reached) * (placed + 1);
      for (int letter : letters) {
        if (letter < next) {
          skipped++;
        } else if (letter == next) {
          appendCount(out, skipped, bias);
          bias = adapted(skipped / (placed == plain ? 700 : 2), ++placed);
          skipped = 0;
        }
      }
      skipped++;
      reached = next + 1;
    }
    return out.toString();
  }

  private static void appendCount(StringBuilder out, long count, int bias) {
    long left = count;
    for (int place = BASE; ; place += BASE) {
      int threshold = Math.max(1, Math.min(26, place - bias));
      if (left < threshold) {
        out.append(DIGITS.charAt((int) left));
        return;
      }
      out.append(DIGITS.charAt((int) (threshold + (left - threshold) % (BASE - threshold))));
      left = (left - threshold) / (BASE - threshold);
    }
  }

  private static int adapted(long damped, int placed) {
    long left = damped + damped / placed;
    int bias = 0;
    while (left > 455) {
      left /= BASE - 1;
      bias += BASE;
    }
    return (int) (bias + BASE * left / (left + 38));
  }
}
