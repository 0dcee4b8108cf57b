package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.console.page.AnswerWords;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.EarlierAnswer;
import dev.cutoff.v1.Offer;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The answers so far, and the way to the next pass. */
public record OffersPage(
    Frame frame,
    Slice<Offer> offers,
    Map<Answer, Long> counts,
    long silent,
    UnaryOperator<String> titles)
    implements View {
  public String count(Answer answer) {
    return Long.toString(counts.getOrDefault(answer, 0L));
  }

  /** Their answer to this offer; or, while they have no place, the one that left them without. */
  static Answer latest(Offer offer) {
    Answer before =
        offer.getEarlierCount() == 0
            ? Answer.ANSWER_UNSPECIFIED
            : offer.getEarlier(offer.getEarlierCount() - 1).getAnswer();
    return offer.getAnswer() == Answer.ANSWER_UNSPECIFIED
            && offer.getAssignment().getProject().isEmpty()
            && (before == Answer.ANSWER_DECLINE || before == Answer.ANSWER_LEAVE)
        ? before
        : offer.getAnswer();
  }

  public static String words(Offer offer) {
    if (offer.getAnswer() != Answer.ANSWER_UNSPECIFIED) {
      return words(offer.getAnswer(), offer.getBySilence());
    }
    return offer.getAwaitsAnswer()
        ? "Not yet"
        : latest(offer) == Answer.ANSWER_LEAVE
            ? "Has left"
            : offer.getAssignment().getWithdrawn() ? "Withdrawn" : "None needed";
  }

  public String words(EarlierAnswer earlier) {
    return words(earlier.getAnswer(), earlier.getBySilence())
        + (earlier.getProject().isEmpty() ? "" : ", to " + titles.apply(earlier.getProject()));
  }

  private static String words(Answer answer, boolean bySilence) {
    return AnswerWords.of(answer) + (bySilence ? " (by silence)" : "");
  }
}
