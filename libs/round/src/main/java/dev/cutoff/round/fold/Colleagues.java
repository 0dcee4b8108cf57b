package dev.cutoff.round.fold;

import com.google.common.base.Ascii;
import com.google.protobuf.Timestamp;
import com.google.rpc.Code;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.ColleagueAdded;
import dev.cutoff.events.v1.ColleagueRemoved;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Colleague;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Protos;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The coordinators who were added or removed: the fold's rules for them, and their reading. */
public final class Colleagues {
  private Colleagues() {}

  /** Only ASCII is folded, so that no look-alike letter can stand for another person's. */
  public static String keyOf(String subject) {
    return Ascii.toLowerCase(subject);
  }

  public static Optional<Colleague> find(State state, String university, String subject) {
    return state.find(Keys.colleagues(university) + keyOf(subject), Colleague.parser());
  }

  /** Up to {@code most} colleagues, after the given key. */
  public static List<Colleague> list(State state, String university, String afterKey, int most) {
    List<Colleague> found = new ArrayList<>();
    state.scan(
        Keys.colleagues(university),
        Keys.colleagues(university) + afterKey + Keys.ID_END,
        (key, value) -> found.add(Protos.parse(Colleague.parser(), value)) && found.size() < most);
    return found;
  }

  /** It stays when they are added again, so that their earlier tokens stay ended. */
  public static Optional<Instant> lastRemoval(State state, String university, String subject) {
    return state
        .find(Keys.removedColleague(university, keyOf(subject)), Timestamp.parser())
        .map(Protos::instant);
  }

  /** Whether they were removed, and not added since. */
  public static boolean isRemoved(State state, String university, String subject) {
    return lastRemoval(state, university, subject).isPresent()
        && find(state, university, subject).isEmpty();
  }

  static void add(Step step, ColleagueAdded added) {
    requireStanding(step, added.getUniversity());
    if (find(step.state, added.getUniversity(), added.getSubject()).isPresent()) {
      throw new Refusal(
          Code.ALREADY_EXISTS,
          Words.quote(added.getSubject())
              + " is a coordinator already. For a new link, remove them and add them again.");
    }
    step.put(
        Keys.colleagues(added.getUniversity()) + keyOf(added.getSubject()),
        Colleague.newBuilder()
            .setSubject(added.getSubject())
            .setAddTime(step.event.getTime())
            .setAddedBy(step.event.getActor().getSubject())
            .build());
    AccessLog.noteColleague(
        step,
        added.getUniversity(),
        added.getSubject(),
        AccessAction.ACCESS_ACTION_COLLEAGUE_ADDED);
  }

  static void remove(Step step, ColleagueRemoved removed) {
    String university = removed.getUniversity();
    requireStanding(step, university);
    String key = keyOf(removed.getSubject());
    Caller actor = step.event.getActor();
    if (actor.getRole() == Role.ROLE_COORDINATOR) {
      if (keyOf(actor.getSubject()).equals(key)) {
        throw new Refusal(
            Code.FAILED_PRECONDITION,
            "You cannot remove yourself, so that a coordinator always remains. Ask a colleague"
                + " to.");
      }
    } else if (find(step.state, university, key).isPresent()
        && list(step.state, university, "", 2).size() == 1) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          Words.quote(removed.getSubject())
              + " is the last coordinator on the list. Add another first.");
    }
    step.remove(Keys.colleagues(university) + key);
    AccessLog.noteColleague(
        step, university, removed.getSubject(), AccessAction.ACCESS_ACTION_COLLEAGUE_REMOVED);
    if (lastRemoval(step.state, university, key)
        .filter(last -> last.isAfter(step.time()))
        .isEmpty()) {
      step.put(Keys.removedColleague(university, key), step.event.getTime());
    }
  }

  /** Of two who remove each other at the same moment, the first in the log stays. */
  private static void requireStanding(Step step, String university) {
    Universities.requireOwnStream(step);
    if (Universities.find(step.state, university).isEmpty()) {
      throw new Refusal(Code.NOT_FOUND, "There is no university " + Words.quote(university) + ".");
    }
    Caller actor = step.event.getActor();
    if (actor.getRole() == Role.ROLE_COORDINATOR
        && isRemoved(step.state, university, actor.getSubject())) {
      throw new Refusal(
          Code.PERMISSION_DENIED,
          "You have been removed as a coordinator. A colleague or the operator can add you again.");
    }
  }
}
