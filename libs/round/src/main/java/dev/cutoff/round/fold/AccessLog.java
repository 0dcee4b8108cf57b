package dev.cutoff.round.fold;

import com.google.rpc.Code;
import dev.cutoff.events.v1.AccessNoted;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Protos;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A university's record of access: the fold's rules for it, and its reading. */
public final class AccessLog {
  private AccessLog() {}

  /** Up to {@code most} lines after the given key, newest first, each under its key. */
  public static NavigableMap<String, AccessNoted> list(
      State state, String university, String afterKey, int most) {
    NavigableMap<String, AccessNoted> lines = new TreeMap<>();
    for (String prefix :
        List.of(
            Keys.colleagueLog(university), Keys.accessLog(StreamKey.ofUniversity(university)))) {
      Map<String, AccessNoted> found = new HashMap<>();
      state.scan(
          prefix,
          prefix + afterKey + Keys.ID_END,
          (key, value) -> {
            found.put(key.substring(prefix.length()), Protos.parse(AccessNoted.parser(), value));
            return found.size() < most;
          });
      lines.putAll(found);
    }
    while (lines.size() > most) {
      lines.pollLastEntry();
    }
    return lines;
  }

  static void note(Step step, AccessNoted noted) {
    if (!step.stream.equals(StreamKey.ofUniversity(noted.getUniversity()))) {
      throw new Refusal(Code.DATA_LOSS, "The event is in another stream than its university's.");
    }
    put(step, Keys.accessLog(step.stream), noted.toBuilder());
    if (noted.getRecord().getAction() == AccessAction.ACCESS_ACTION_ROUND_ERASED) {
      FeedOrder.learnOf(
          step, RoundRules.nameOf(noted.getRecord().getResource()).round(), noted.getRoundFrom());
    }
  }

  /** These are in the stream of universities, so the record also has those of earlier releases. */
  static void noteColleague(Step step, String university, String subject, AccessAction action) {
    AccessNoted.Builder noted = AccessNoted.newBuilder();
    noted
        .getRecordBuilder()
        .setAction(action)
        .getHolderBuilder()
        .setRole(Role.ROLE_COORDINATOR)
        .setUniversity(university)
        .setSubject(subject);
    put(step, Keys.colleagueLog(university), noted);
  }

  private static void put(Step step, String prefix, AccessNoted.Builder noted) {
    noted.getRecordBuilder().setTime(step.event.getTime());
    if (step.event.hasActor()) {
      noted.getRecordBuilder().setActor(step.event.getActor());
    }
    step.put(prefix + Keys.newestFirst(step.event.getTime(), step.key), noted.build());
  }
}
