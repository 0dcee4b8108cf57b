package dev.cutoff.round.fold;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import dev.cutoff.wire.RoundName;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fold's rule for erasing a round, and the list of records that still need a tombstone. */
public final class Erasure {
  private Erasure() {}

  /** It cannot be refused: a replay may find the round's creation compacted away already. */
  static void erase(Step step) {
    step.before
        .round()
        .ifPresent(
            round -> {
              RoundName name = RoundRules.nameOf(round.getName());
              step.remove(Keys.roundsOf(name.university()) + name.round());
              IntStream.rangeClosed(1, round.getRuns())
                  .forEach(run -> step.remove(Keys.activeRun(name.run(run))));
            });
    step.state.forEach(MailKeys.outbox(step.stream), (key, value) -> step.remove(key));
    String verdicts = Keys.verdicts(step.stream);
    // Every record has a verdict, so these are all of them.
    step.state.forEach(
        verdicts,
        (key, value) ->
            step.staging.add(
                new Write(
                    Keys.unburied(new RecordKey(step.stream, key.substring(verdicts.length()))),
                    ByteString.EMPTY)));
    step.writes.add(new Write(Keys.stream(step.stream), null, true));
    step.put(Keys.erased(step.stream), step.event.getTime());
  }

  /** Whether the round exists, and for a stage's event the run too. */
  static boolean hasOwner(State state, StreamKey stream, @Nullable Event event) {
    return state.get(
            event == null || event.getRunId().isEmpty()
                ? Keys.round(stream)
                : Keys.runId(stream, event.getRunId()))
        != null;
  }

  /**
   * Whether a refused record is a late write or result of an erased round, and so needs a tombstone
   * too.
   */
  static boolean isLeftOver(State state, StreamKey stream, @Nullable Event event) {
    return state.get(Keys.erased(stream)) != null && !hasOwner(state, stream, event);
  }

  /** Whether these are the writes of an erasure. */
  public static boolean erases(List<Write> writes) {
    return writes.stream().anyMatch(Write::wholePrefix);
  }

  /** Up to {@code most} records of erased rounds whose tombstones the fold has not seen. */
  public static List<RecordKey> unburied(State state, int most) {
    List<RecordKey> records = new ArrayList<>();
    state.scan(
        Keys.UNBURIED,
        Keys.UNBURIED,
        (key, value) ->
            records.add(requireNonNull(RecordKey.parse(key.substring(Keys.UNBURIED.length()))))
                && records.size() < most);
    return records;
  }
}
