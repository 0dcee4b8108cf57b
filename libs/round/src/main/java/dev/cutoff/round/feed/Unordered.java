package dev.cutoff.round.feed;

import com.google.protobuf.Timestamp;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.events.v1.FeedSpan;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;

/** The changes that a university's feed does not have yet, merged by their times. */
public final class Unordered {
  /** Keeps an extension far below the size of a record. */
  private static final int MOST_STEPS = 2_000;

  private final State state;
  private final String university;
  private final PriorityQueue<Step> next =
      new PriorityQueue<>(
          Comparator.comparing(Step::time).thenComparing(step -> step.span().getRound()));

  /** One revision or one erasure. */
  private record Step(Instant time, FeedSpan span) {}

  /** The state must have folded the rounds at least as far as the reach says. */
  public Unordered(State state, String university, Map<String, Long> reach) {
    this.state = state;
    this.university = university;
    Set<String> rounds =
        new TreeSet<>(RoundState.roundIds(state, university, "", Integer.MAX_VALUE));
    rounds.addAll(reach.keySet());
    rounds.forEach(id -> queueAfter(id, Optional.ofNullable(reach.get(id)), Instant.MIN));
  }

  public boolean isEmpty() {
    return next.isEmpty();
  }

  /** The earliest of them. */
  public List<FeedSpan> take() {
    List<FeedSpan> spans = new ArrayList<>();
    for (int steps = 0; steps < MOST_STEPS && !next.isEmpty(); steps++) {
      Step step = next.remove();
      FeedSpan span = step.span();
      FeedSpan last = spans.isEmpty() ? FeedSpan.getDefaultInstance() : spans.get(spans.size() - 1);
      if (last.getRound().equals(span.getRound()) && !last.hasEraseTime() && !span.hasEraseTime()) {
        spans.set(spans.size() - 1, last.toBuilder().setThrough(span.getThrough()).build());
      } else {
        spans.add(span);
      }
      queueAfter(
          span.getRound(),
          span.hasEraseTime() ? Optional.empty() : Optional.of(span.getThrough()),
          step.time());
    }
    return spans;
  }

  private void queueAfter(String id, Optional<Long> reached, Instant since) {
    RoundState round = new RoundState(state, StreamKey.of(new RoundName(university, id)));
    FeedSpan.Builder span = FeedSpan.newBuilder().setRound(id);
    Optional<RoundRecord> record = round.round();
    Optional<Timestamp> erased = reached.flatMap(revision -> Changes.erasedSince(round, revision));
    if (erased.isPresent()) {
      next.add(new Step(Protos.instant(erased.get()), span.setEraseTime(erased.get()).build()));
    } else if (record.isPresent()) {
      long after = reached.orElse(record.get().getFirstRevision() - 1);
      if (after < record.get().getRevision()) {
        next.add(
            new Step(
                round.changeAt(after + 1).map(item -> Protos.instant(item.getTime())).orElse(since),
                span.setAfter(after).setThrough(after + 1).build()));
      }
    }
  }
}
