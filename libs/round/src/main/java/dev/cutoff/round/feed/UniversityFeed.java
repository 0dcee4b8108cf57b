package dev.cutoff.round.feed;

import com.google.common.primitives.Ints;
import dev.cutoff.cache.v1.FeedRecord;
import dev.cutoff.events.v1.FeedSpan;
import dev.cutoff.round.fold.FeedOrder;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.RoundChange;
import dev.cutoff.wire.RoundName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The changes of all of a university's rounds, as far as {@link FeedOrder} has them. */
public final class UniversityFeed implements Feed {
  private final String university;
  private final StreamKey stream;

  // The extension in hand, a mark of its record, its spans that are done, and the revision passed
  // in the next.
  private long number;
  private long mark;
  private int spansDone;
  private long passed;

  /** The state must have every write that was acknowledged. */
  public UniversityFeed(State state, String university, String cursor) {
    this.university = university;
    stream = StreamKey.ofUniversity(university);
    long[] numbers = Cursors.parse(cursor, stream, 4);
    number = numbers[0];
    mark = numbers[1];
    spansDone = Ints.saturatedCast(numbers[2]);
    passed = numbers[3];
    inHand(state);
  }

  private FeedRecord inHand(State state) {
    return number == 0
        ? FeedRecord.getDefaultInstance()
        : new FeedOrder(state, university)
            .extension(number)
            .filter(found -> markOf(found) == mark)
            .orElseThrow(Cursors::lost);
  }

  private static long markOf(FeedRecord extension) {
    return Integer.toUnsignedLong(extension.getId().hashCode());
  }

  /**
   * It takes up an extension, or reads in one: the caller catches up with its rounds in between.
   */
  @Override
  public List<RoundChange> next(State state) {
    FeedRecord extension = inHand(state);
    if (spansDone >= extension.getSpansCount()) {
      new FeedOrder(state, university).extension(number + 1).ifPresent(next -> moveTo(next, 0));
      return List.of();
    }
    List<RoundChange> changes = new ArrayList<>();
    for (int steps = 0; steps < BATCH && spansDone < extension.getSpansCount(); steps++) {
      FeedSpan span = extension.getSpans(spansDone);
      RoundName round = new RoundName(university, span.getRound());
      long revision = Math.max(passed, span.getAfter()) + 1;
      boolean endsSpan = revision >= span.getThrough();
      passed = endsSpan ? 0 : revision;
      spansDone += endsSpan ? 1 : 0;
      (span.hasEraseTime()
              ? Optional.of(Changes.erasure(round, span.getEraseTime()))
              : Changes.at(state, round, revision))
          .ifPresent(change -> changes.add(change.setCursor(cursor()).build()));
    }
    return changes;
  }

  private void moveTo(FeedRecord extension, int spans) {
    number = extension.getNumber();
    mark = markOf(extension);
    spansDone = spans;
    passed = 0;
  }

  @Override
  public boolean isAtEnd(State state) {
    return spansDone >= inHand(state).getSpansCount()
        && new FeedOrder(state, university).length() == number;
  }

  @Override
  public void skipToEnd(State state) {
    FeedOrder order = new FeedOrder(state, university);
    order.extension(order.length()).ifPresent(last -> moveTo(last, last.getSpansCount()));
  }

  @Override
  public String cursor() {
    return Cursors.format(stream, number, mark, spansDone, passed);
  }
}
