package dev.cutoff.round.fold;

import com.google.protobuf.Int64Value;
import dev.cutoff.cache.v1.FeedRecord;
import dev.cutoff.events.v1.FeedExtended;
import dev.cutoff.events.v1.FeedSpan;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.wire.Protos;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The order of a university's feed. Its rounds lie in several partitions, which replicas fold in
 * different orders, so the order is itself an event: whoever reads the feed first writes it.
 */
public final class FeedOrder {
  private final State state;
  private final StreamKey stream;

  public FeedOrder(State state, String university) {
    this(state, StreamKey.ofUniversity(university));
  }

  private FeedOrder(State state, StreamKey stream) {
    this.state = state;
    this.stream = stream;
  }

  /** How many extensions there have been. */
  public long length() {
    return state
        .find(Keys.feedLength(stream), Int64Value.parser())
        .map(Int64Value::getValue)
        .orElse(0L);
  }

  public Optional<FeedRecord> extension(long number) {
    return state.find(Keys.feed(stream, number), FeedRecord.parser());
  }

  /** For each round that the feed knows and has not seen erased, the last revision that it has. */
  public Map<String, Long> reach() {
    String prefix = Keys.feedReach(stream);
    Map<String, Long> reach = new TreeMap<>();
    state.forEach(
        prefix,
        (key, value) ->
            reach.put(
                key.substring(prefix.length()),
                Protos.parse(Int64Value.parser(), value).getValue()));
    return reach;
  }

  static void extend(Step step, FeedExtended extended) {
    long number = new FeedOrder(step.state, step.stream).length() + 1;
    if (extended.getFollows() != number - 1) {
      throw Refusal.stale("feed");
    }
    step.put(Keys.feedLength(step.stream), Int64Value.of(number));
    step.put(
        Keys.feed(step.stream, number),
        FeedRecord.newBuilder()
            .setNumber(number)
            .setId(step.key.id())
            .addAllSpans(extended.getSpansList())
            .build());
    for (FeedSpan span : extended.getSpansList()) {
      String key = Keys.feedReach(step.stream) + span.getRound();
      if (span.hasEraseTime()) {
        step.remove(key);
      } else {
        step.put(key, Int64Value.of(span.getThrough()));
      }
    }
  }

  /**
   * So that the feed tells of a round's erasure, even if nobody read it while the round was there.
   */
  static void learnOf(Step step, String round, long from) {
    if (step.state.get(Keys.feedReach(step.stream) + round) == null) {
      step.put(Keys.feedReach(step.stream) + round, Int64Value.of(from));
    }
  }
}
