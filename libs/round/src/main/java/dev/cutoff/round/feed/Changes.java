package dev.cutoff.round.feed;

import com.google.protobuf.Timestamp;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.RoundChange;
import dev.cutoff.v1.RoundChangeKind;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.util.Optional;

/** Changes as a feed gives them, but for their cursors. */
final class Changes {
  private Changes() {}

  /** Nothing for a revision that changed nothing, was a run's own progress, or has been erased. */
  static Optional<RoundChange.Builder> at(State state, RoundName round, long revision) {
    return new RoundState(state, StreamKey.of(round))
        .recordAt(revision)
        .filter(record -> record.getChangeValue() != 0)
        .map(
            record -> {
              HistoryItem item = record.getItem();
              RoundChange.Builder change =
                  RoundChange.newBuilder()
                      .setKind(record.getChange())
                      .setRound(round.toString())
                      .setResource(item.getResource())
                      .setRevision(revision)
                      .setTime(item.getTime());
              return item.hasActor() ? change.setActor(item.getActor()) : change;
            });
  }

  static RoundChange.Builder erasure(RoundName round, Timestamp time) {
    return RoundChange.newBuilder()
        .setKind(RoundChangeKind.ROUND_CHANGE_KIND_ROUND_ERASED)
        .setRound(round.toString())
        .setResource(round.toString())
        .setTime(time);
  }

  /**
   * When the round that had this revision was erased, if it was. A later round of its name counts
   * on from far above.
   */
  static Optional<Timestamp> erasedSince(RoundState round, long revision) {
    return round.round().filter(record -> record.getFirstRevision() - 1 <= revision).isPresent()
        ? Optional.empty()
        : round.lastErasure().map(Protos::timestamp);
  }
}
