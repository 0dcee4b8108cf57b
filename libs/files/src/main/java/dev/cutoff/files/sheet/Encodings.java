package dev.cutoff.files.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.Offer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Tells a text file's encoding, and refuses a file that is no text or too large. */
public final class Encodings {
  private static final int BUFFER = 1 << 16;

  private Encodings() {}

  public static Charset detect(InputFile file, ReadOptions options) {
    if (file.size() > options.limits().textBytes()) {
      throw Sizes.tooLarge(file, "The file", options.limits().textBytes());
    }
    byte[] head = file.head(BUFFER);
    Charset marked = unicodeBeyondUtf8(head);
    if (marked == null && isBinary(head)) {
      throw new BadInput(
          file.name(),
          "This is neither text nor a workbook. Save it again as CSV UTF-8 or as .xlsx.");
    }
    Charset unicode = marked == null ? UTF_8 : marked;
    try {
      if ((marked == null && isAsciiThatFits(file, options))
          || fitsAndDecodes(file, unicode, options)) {
        return unicode;
      }
      Charset stated = options.encoding();
      Charset legacy = stated == null ? Charset.forName("windows-1252") : stated;
      if (marked == null
          && fitsAndDecodes(file, legacy, options)
          && (stated != null || looksWestern(file, legacy))) {
        return legacy;
      }
    } catch (IOException failure) {
      throw BadInput.of(file.name(), "read", failure);
    }
    throw new BadInput(
        file.name(),
        0,
        Remark.of(
            "The text is not "
                + unicode
                + (options.encoding() == null
                    ? ", and its code page cannot be told"
                    : " or " + options.encoding())
                + ". Save it again as CSV UTF-8.",
            Offer.of(
                "Or give its code page, if that is one of these: %s.",
                Setting.ENCODING.to(
                    "windows-1250",
                    "windows-1251",
                    "GBK",
                    "windows-31j",
                    "x-windows-949",
                    "x-MacRoman"))));
  }

  /** By its byte-order mark, or by the zero bytes that Latin letters have in UTF-16. */
  private static @Nullable Charset unicodeBeyondUtf8(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.matches("(..00){2}")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.startsWith("feff") || start.matches("(00..){2}")
        ? StandardCharsets.UTF_16BE
        : null;
  }

  private static boolean isBinary(byte[] head) {
    int controls = 0;
    for (byte value : head) {
      controls += value >= 0 && value < '\t' ? 1 : 0;
    }
    return controls > 8 && controls > head.length / 50;
  }

  /** Most large files are ASCII, which shows without decoding them. */
  private static boolean isAsciiThatFits(InputFile file, ReadOptions options) throws IOException {
    int mostRows = options.limits().rows();
    long[] breaks = new long[2];
    long seen = 0;
    try (InputStream bytes = file.content().open()) {
      byte[] buffer = new byte[BUFFER];
      for (int length = bytes.read(buffer); length >= 0; length = bytes.read(buffer)) {
        seen += length;
        // Only a file with more bytes than rows are allowed can have too many.
        if (file.size() > mostRows) {
          countBreaks(buffer, length, breaks);
        }
        if (!isAscii(buffer, length)
            || Math.max(breaks[0], breaks[1]) > mostRows
            || seen > file.size()) {
          return false;
        }
      }
      return true;
    }
  }

  private static boolean isAscii(byte[] buffer, int length) {
    int all = 0;
    int index = 0;
    for (; index + 4 <= length; index += 4) {
      all |= buffer[index] | buffer[index + 1] | buffer[index + 2] | buffer[index + 3];
    }
    for (; index < length; index++) {
      all |= buffer[index];
    }
    return all >= 0;
  }

  /** Line feeds, and then carriage returns. */
  private static void countBreaks(byte[] buffer, int length, long[] breaks) {
    for (int index = 0; index < length; index++) {
      if (buffer[index] == '\n' || buffer[index] == '\r') {
        breaks[buffer[index] == '\n' ? 0 : 1]++;
      }
    }
  }

  private static boolean fitsAndDecodes(InputFile file, Charset charset, ReadOptions options)
      throws IOException {
    long feeds = 0;
    long returns = 0;
    try (Reader text = new InputStreamReader(file.content().open(), charset.newDecoder())) {
      char[] buffer = new char[BUFFER];
      for (int length = text.read(buffer); length >= 0; length = text.read(buffer)) {
        for (int index = 0; index < length; index++) {
          feeds += buffer[index] == '\n' ? 1 : 0;
          returns += buffer[index] == '\r' ? 1 : 0;
        }
        if (Math.max(feeds, returns) > options.limits().rows()) {
          throw Sizes.tooManyRows(file.name(), options.limits());
        }
      }
      return true;
    } catch (CharacterCodingException notThisOne) {
      return false;
    }
  }

  /**
   * Other code pages, read as this one, give runs of accents, or symbols in the middle of words.
   */
  private static boolean looksWestern(InputFile file, Charset western) throws IOException {
    try (Reader text = new BufferedReader(new InputStreamReader(file.content().open(), western))) {
      int run = 0;
      int previous = ' ';
      for (int letter = text.read(); letter >= 0; previous = letter, letter = text.read()) {
        boolean foreign = letter > '~' && letter != '\u00a0';
        boolean plainMark =
            "\u2018\u2019\u201c\u201d\u2013\u2014\u00b4\u00ab\u00bb\u2026\u00ae\u2122"
                    .indexOf(letter)
                >= 0;
        run = foreign ? run + 1 : 0;
        if (run > 3
            || (foreign
                && !plainMark
                && Character.isLetter(previous)
                && (!Character.isLetter(letter)
                    || (Character.isUpperCase(letter) && Character.isLowerCase(previous))))) {
          return false;
        }
      }
      return true;
    }
  }
}
