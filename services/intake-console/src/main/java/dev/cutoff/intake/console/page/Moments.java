package dev.cutoff.intake.console.page;

import com.google.protobuf.Timestamp;
import dev.cutoff.core.spec.Words;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times on pages and in forms. They are written in UTC, and the script makes them local. */
public final class Moments {
  private static final DateTimeFormatter WORDS =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);
  private static final Pattern ISO =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z");

  private Moments() {}

  /** Some words, and the moment that follows them, if any. */
  public record Piece(String words, @Nullable Timestamp moment) {}

  public static String words(Timestamp moment) {
    return WORDS.format(Protos.instant(moment));
  }

  public static String iso(Timestamp moment) {
    return Instant.ofEpochSecond(moment.getSeconds()).toString();
  }

  /** A sentence of the API, cut at each time that it names. */
  public static List<Piece> pieces(String sentence) {
    List<Piece> pieces = new ArrayList<>();
    int start = 0;
    for (Matcher time = ISO.matcher(sentence); time.find(); start = time.end()) {
      try {
        pieces.add(
            new Piece(
                sentence.substring(start, time.start()),
                Protos.timestamp(Instant.parse(time.group()))));
      } catch (DateTimeException noTime) {
        pieces.add(new Piece(sentence.substring(start, time.end()), null));
      }
    }
    pieces.add(new Piece(sentence.substring(start), null));
    return pieces;
  }

  /** For a box of the type datetime-local. */
  public static String inBox(boolean isSet, Timestamp time) {
    return isSet
        ? LocalDateTime.ofInstant(Protos.instant(time), ZoneOffset.UTC)
            .truncatedTo(ChronoUnit.MINUTES)
            .toString()
        : "";
  }

  /** The same, but a box that still shows the stored time keeps its seconds. */
  public static Optional<Timestamp> in(Form form, String name, Timestamp stored) {
    return in(form, name)
        .map(typed -> inBox(true, typed).equals(inBox(true, stored)) ? stored : typed);
  }

  /** From such a box, in the zone that the form names. */
  public static Optional<Timestamp> in(Form form, String name) {
    try {
      return Optional.of(form.text(name))
          .filter(typed -> !typed.isEmpty())
          .map(
              typed ->
                  Protos.timestamp(
                      LocalDateTime.parse(typed).atZone(ZoneId.of(form.text("zone"))).toInstant()));
    } catch (DateTimeException malformed) {
      throw Errors.invalid(
          name, Words.quote(form.text(name)) + " is not a time. Write it like 2027-01-31T17:00.");
    }
  }
}
