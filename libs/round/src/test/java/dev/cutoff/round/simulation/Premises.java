package dev.cutoff.round.simulation;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.v1.Answer;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What one applicant had said when a run was started, and what that run therefore owes them.
 *
 * @param held their place, if the run follows it and it stands; else empty
 * @param answer what they said of that place, or what their silence is taken for; or null
 */
record Premises(
    boolean isIn,
    List<String> choices,
    Set<String> usable,
    String pin,
    String held,
    Answer answer,
    boolean bySilence,
    Set<String> declined) {

  static Premises of(Model model, Model.Student student, boolean follows, Instant now) {
    boolean bySilence =
        follows && model.haveAnswersClosed(now) && model.owesAnswer(student) && !student.isExcused;
    Answer answer = bySilence ? model.terms.silence() : student.answer;
    Set<String> declined = new TreeSet<>(student.declined);
    if (answer == Answer.ANSWER_DECLINE) {
      declined.add(student.told);
    }
    boolean isPinned =
        model.isOnOffer(student.pin)
            && !(declined.contains(student.pin)
                && (student.declinedSincePin.contains(student.pin)
                    || (bySilence
                        && answer == Answer.ANSWER_DECLINE
                        && student.pin.equals(student.told))));
    boolean keeps =
        model.stands(student) && answer != Answer.ANSWER_DECLINE && (follows || answer != null);
    return new Premises(
        student.isIn && answer != Answer.ANSWER_LEAVE,
        List.copyOf(student.choices),
        model.onOffer(student.choices).stream()
            .filter(id -> !"no".equals(model.topic(id).marks.get(student.id)))
            .collect(toSet()),
        isPinned ? student.pin : "",
        keeps ? student.told : "",
        answer,
        bySilence,
        declined);
  }

  /** Whether, in their own list, a move would be for the worse. */
  boolean isWorse(String from, String to) {
    return !from.equals(to)
        && (to.isEmpty()
            || (choices.contains(from)
                && (!choices.contains(to) || choices.indexOf(to) > choices.indexOf(from))));
  }

  /**
   * A run that may release promises can take a place away, but may give none that was not asked
   * for.
   */
  void check(String id, String place, boolean isFixed, boolean releases) {
    Rule rule = Rule.SAID_ONCE;
    if (!isIn) {
      rule.requireEqual(place, "", "the place", "the absent " + id);
      return;
    }
    boolean isPinned = !pin.isEmpty();
    rule.require(
        !isFixed || isPinned || (answer == Answer.ANSWER_ACCEPT && !held.isEmpty()),
        "%s is fixed, but has accepted nothing that stands",
        id);
    rule.require(
        place.isEmpty()
            || place.equals(pin)
            || place.equals(held)
            || (usable.contains(place) && !declined.contains(place)),
        "%s gets %s, which was not chosen, or was declined or refused",
        id,
        place);
    if (releases) {
      return;
    }
    if (isPinned) {
      rule.require(place.equals(pin), "%s is pinned to %s, but gets '%s'", id, pin, place);
    } else if (!held.isEmpty()) {
      Rule.NO_QUIET_LOSS.require(
          answer == Answer.ANSWER_ACCEPT ? place.equals(held) : !isWorse(held, place),
          "%s had %s, and gets '%s'",
          id,
          held,
          place);
    }
  }
}
