package dev.cutoff.round.fold;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.StringValue;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.events.v1.ErasureWarned;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fold's rule for erasing a round, and the list of records that still need a tombstone. */
public final class Erasure {
  private Erasure() {}

  /**
   * A replay may find any of the round's earlier events compacted away. That can only lower its
   * revisions, so nothing but a higher one may refuse an erasure.
   */
  static void erase(Step step) {
    long dueAsOf = step.event.getRoundErased().getSettingsRevision();
    step.before
        .round()
        .ifPresent(
            round -> {
              if (dueAsOf != 0 && round.getSettingsRevision() > dueAsOf) {
                throw Refusal.stale("round");
              }
              schedule(
                  step, round.getName(), round.getSettings(), RoundSettings.getDefaultInstance());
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

  static void schedule(Step step, String name, RoundSettings old, RoundSettings settings) {
    if (old.hasEraseTime()) {
      step.remove(Keys.erasure(old.getEraseTime(), step.stream));
    }
    if (settings.hasEraseTime()) {
      step.put(Keys.erasure(settings.getEraseTime(), step.stream), StringValue.of(name));
    }
  }

  static void warn(Step step, ErasureWarned warned) {
    RoundRecord.Builder round = step.round();
    if (round.hasWarnedOf() || !round.getSettings().getEraseTime().equals(warned.getEraseTime())) {
      throw Refusal.stale("round");
    }
    round.setWarnedOf(warned.getEraseTime());
    step.log(
        round.getName(),
        "Warned that the round will be erased on " + Protos.instant(warned.getEraseTime()));
  }

  /** The rounds whose date of erasure is no later than this second. */
  public static List<RoundName> dueBy(State state, Instant time) {
    String last = Keys.erasure(Protos.timestamp(time.plusSeconds(1)), new StreamKey(""));
    List<RoundName> due = new ArrayList<>();
    state.scan(
        Keys.ERASURES,
        Keys.ERASURES,
        (key, value) ->
            key.compareTo(last) < 0
                && due.add(
                    RoundRules.nameOf(Protos.parse(StringValue.parser(), value).getValue())));
    return due;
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
