package dev.cutoff.round.feed;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import dev.cutoff.core.spec.Words;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.StreamKey;
import java.util.Arrays;

/** A cursor's text: numbers, after a mark of the feed that they count in. */
final class Cursors {
  private Cursors() {}

  static String format(StreamKey feed, long... numbers) {
    return mark(feed) + Arrays.stream(numbers).mapToObj(number -> "." + number).collect(joining());
  }

  /** All zeros for an empty cursor. */
  static long[] parse(String cursor, StreamKey feed, int count) {
    if (cursor.isEmpty()) {
      return new long[count];
    }
    if (!cursor.matches(mark(feed) + "(\\.\\d{1,18}){" + count + "}")) {
      throw Refusal.invalid(
          "cursor",
          Words.quote(cursor)
              + " is no cursor of this feed. Send one from a response to the same parent, or"
              + " none.");
    }
    return Splitter.on('.').splitToStream(cursor).skip(1).mapToLong(Long::parseLong).toArray();
  }

  static Refusal lost() {
    return Refusal.notNow(
        "The changes that this cursor had passed are not those stored now, as after a restore from"
            + " a backup. Read the rounds afresh, and follow the feed from its start or from now.");
  }

  private static String mark(StreamKey feed) {
    return feed.hex().substring(0, 8);
  }
}
