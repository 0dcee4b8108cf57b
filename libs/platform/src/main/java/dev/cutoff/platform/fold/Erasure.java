package dev.cutoff.platform.fold;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import dev.cutoff.platform.log.RecordKey;
import dev.cutoff.platform.log.StreamKey;
import dev.cutoff.wire.RoundName;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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
    String verdicts = Keys.verdicts(step.stream);
    step.state.forEach(
        Keys.stream(step.stream),
        (key, value) -> {
          step.remove(key);
          // Every record has a verdict, so these are all of them.
          if (key.startsWith(verdicts)) {
            step.put(
                Keys.unburied(new RecordKey(step.stream, key.substring(verdicts.length()))),
                Empty.getDefaultInstance());
          }
        });
    step.put(Keys.erased(step.stream), Empty.getDefaultInstance());
  }

  /** Whether these are the writes of an erasure. */
  public static boolean erases(List<Write> writes, StreamKey stream) {
    return writes.contains(new Write(Keys.erased(stream), ByteString.EMPTY));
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
