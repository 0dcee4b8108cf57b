package dev.cutoff.round.feed;

import com.google.protobuf.Timestamp;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.RoundChange;
import dev.cutoff.wire.RoundName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One round's changes, by revision. */
public final class RoundFeed implements Feed {
  private final RoundName name;
  private final StreamKey stream;
  private long passed;
  private boolean isOver;

  /** The state must have every write that was acknowledged. */
  public RoundFeed(State state, RoundName name, String cursor) {
    this.name = name;
    stream = StreamKey.of(name);
    passed = Cursors.parse(cursor, stream, 1)[0];
    RoundState round = new RoundState(state, stream);
    if (round.round().isEmpty() && (passed == 0 || round.lastErasure().isEmpty())) {
      throw new Refusal(
          Code.NOT_FOUND, "There is no round " + Words.quote(name.round()) + ". Check its id.");
    }
    if (round.round().filter(record -> record.getRevision() < passed).isPresent()) {
      throw Cursors.lost();
    }
  }

  @Override
  public List<RoundChange> next(State state) {
    RoundState round = new RoundState(state, stream);
    Optional<RoundRecord> record = round.round();
    Optional<Timestamp> erased =
        passed == 0 && record.isPresent() ? Optional.empty() : Changes.erasedSince(round, passed);
    if (erased.isPresent()) {
      passed = 0;
      isOver = true;
      return List.of(Changes.erasure(name, erased.get()).setCursor(cursor()).build());
    }
    List<RoundChange> changes = new ArrayList<>();
    record.ifPresent(
        found -> {
          passed = Math.max(passed, found.getFirstRevision() - 1);
          long last = Math.min(found.getRevision(), passed + BATCH);
          while (passed < last) {
            passed++;
            Changes.at(state, name, passed)
                .ifPresent(change -> changes.add(change.setCursor(cursor()).build()));
          }
        });
    return changes;
  }

  @Override
  public boolean isAtEnd(State state) {
    return isOver
        || new RoundState(state, stream)
            .round()
            .filter(record -> record.getRevision() == passed)
            .isPresent();
  }

  @Override
  public boolean isOver() {
    return isOver;
  }

  @Override
  public void skipToEnd(State state) {
    passed = new RoundState(state, stream).round().map(RoundRecord::getRevision).orElse(passed);
  }

  @Override
  public String cursor() {
    return Cursors.format(stream, passed);
  }
}
