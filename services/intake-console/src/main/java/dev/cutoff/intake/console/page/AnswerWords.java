package dev.cutoff.intake.console.page;

import dev.cutoff.core.spec.Words;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.Offer;
import dev.cutoff.wire.OutcomeMessages;
import java.util.List;

/** The answers to an offer, as forms offer them. */
public final class AnswerWords {
  private AnswerWords() {}

  public static Option option(Answer answer, String hint) {
    return new Option(Words.lower(answer), of(answer), hint);
  }

  public static String of(Answer answer) {
    return Words.capitalised(OfferBook.meaning(answer));
  }

  /** At a first choice there is nothing better to wait for. */
  public static String ofSilence(Offer offer) {
    Answer silence = offer.getSilence();
    if (offer.getAssignment().getStatedChoice() != 1) {
      return of(silence);
    }
    return silence == Answer.ANSWER_HOLD
        ? "Keep this place"
        : silence == Answer.ANSWER_DECLINE ? "Give up this place" : of(silence);
  }

  public static Answer in(Form form, String name) {
    return form.choice(name, Answer.class)
        .filter(answer -> answer != Answer.UNRECOGNIZED)
        .orElse(Answer.ANSWER_UNSPECIFIED);
  }

  /** What the reader can say now. */
  public static List<Option> to(Offer offer) {
    return offer.getOptionsList().stream()
        .map(
            answer ->
                option(
                    answer,
                    switch (answer) {
                      case ANSWER_ACCEPT -> "The place is yours, and you leave every queue.";
                      case ANSWER_HOLD ->
                          "You keep this place, unless one that you prefer comes free: then you are"
                              + " moved there.";
                      case ANSWER_DECLINE ->
                          "You give up this place and all that you like less, and may end with"
                              + " none.";
                      default ->
                          "You give up any place, and get no other. Only the coordinator can undo"
                              + " this.";
                    }))
        .toList();
  }

  /** Why a place no longer stands, in a word or two; empty if it stands. */
  public static String of(Lapse lapse) {
    return lapse == Lapse.LAPSE_UNSPECIFIED ? "" : OutcomeMessages.decode(lapse).words();
  }

  /** What a coordinator can take silence to mean. */
  public static List<Option> forSilence() {
    return List.of(
        option(Answer.ANSWER_HOLD, "Nobody loses by not answering."),
        option(Answer.ANSWER_ACCEPT, ""),
        option(Answer.ANSWER_DECLINE, "Their place goes to the next in line."),
        option(Answer.ANSWER_LEAVE, "They are withdrawn. You can restore them."));
  }
}
