package dev.cutoff.round.fold;

import com.google.protobuf.MessageLite;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.HistoryRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.Staging;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One event being decided. Its reads see the state before it, and none of its own writes. */
final class Step {
  final State state;
  final StreamKey stream;
  final RoundState before;
  final Event event;
  final SlicedEvent sliced;
  final Staging staging;
  final RecordKey key;
  final List<Write> writes = new ArrayList<>();
  final Verdict.Builder verdict = Verdict.newBuilder();
  final AnswerBook answers;

  private RoundRecord.@Nullable Builder round;
  private HistoryRecord.@Nullable Builder logged;
  private boolean changesNothing;

  Step(State state, RecordKey key, SlicedEvent sliced, Staging staging) {
    this.sliced = sliced;
    this.staging = staging;
    this.state = state;
    this.key = key;
    stream = key.stream();
    event = sliced.event();
    before = new RoundState(state, stream);
    answers = new AnswerBook(this);
  }

  /** The round as it will be after this event, at its next revision. */
  RoundRecord.Builder round() {
    if (round == null) {
      RoundRecord found =
          before
              .round()
              .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "The round does not exist."));
      round = found.toBuilder().setRevision(found.getRevision() + 1);
    }
    return round;
  }

  RoundName roundName() {
    return RoundRules.nameOf(round().getName());
  }

  /** Enters the event in the round's history. */
  void log(Object resource, String description) {
    log(resource, description, HistoryRecord.newBuilder());
  }

  void log(Object resource, String description, HistoryRecord.Builder record) {
    HistoryItem.Builder item =
        HistoryItem.newBuilder()
            .setRevision(round().getRevision())
            .setTime(event.getTime())
            .setResource(resource.toString())
            .setDescription(description);
    logged = record.setItem(event.hasActor() ? item.setActor(event.getActor()) : item);
    if (record.getChangeValue() == 0) {
      record.setChange(ChangeKinds.of(event));
    }
  }

  /** Keeps the event out of the feed if it is so. It stays in the history, and etags move on. */
  void changesNothingIf(boolean isSo) {
    changesNothing = isSo;
  }

  /** The same if the round's own record is as it was, but for its counters. */
  void changesNothingIfRoundIsSame() {
    RoundRecord old = before.round().orElseThrow();
    changesNothingIf(
        old.equals(
            round()
                .clone()
                .setRevision(old.getRevision())
                .setSettingsRevision(old.getSettingsRevision())
                .build()));
  }

  void open(RoundRecord.Builder created) {
    round = created;
  }

  void put(String key, MessageLite value) {
    writes.add(new Write(key, value.toByteString()));
  }

  void remove(String key) {
    writes.add(new Write(key, null));
  }

  /** Refuses the event if it was made against another version. An empty etag is not checked. */
  static void checkEtag(String etag, String current, String what) {
    if (!etag.isEmpty() && !etag.equals(current)) {
      throw Refusal.stale(what);
    }
  }

  void checkMarketEtag(String etag) {
    checkEtag(etag, Long.toString(round().getMarket().getRevision()), "market");
  }

  /** Writes the round and returns the verdict. */
  Verdict accept() {
    answers.write();
    if (logged != null) {
      put(
          Keys.history(stream, logged.getItem().getRevision()),
          (changesNothing ? logged.clearChange() : logged).build());
    }
    if (round != null) {
      put(Keys.round(stream), round.build());
      if (round.getSettingsRevision() == round.getRevision()) {
        put(Keys.settings(stream, round.getRevision()), round.getSettings());
      }
      if (round.getMarket().getGeneration() == round.getRevision()) {
        put(Keys.generation(stream, round.getRevision()), round.getMarket());
      }
      verdict.setRevision(round.getRevision()).setMarket(round.getMarket());
    }
    return verdict.setRequestDigest(event.getRequestDigest()).build();
  }

  Instant time() {
    return Protos.instant(event.getTime());
  }
}
