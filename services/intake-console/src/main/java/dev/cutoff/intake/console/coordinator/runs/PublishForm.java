package dev.cutoff.intake.console.coordinator.runs;

import com.google.common.io.BaseEncoding;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.console.page.AnswerWords;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Moments;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.wire.Errors;

/** The request to publish, to and from its form. */
final class PublishForm {
  private PublishForm() {}

  /** A later pass keeps the terms, unless their date has passed. */
  static Form of(ShownRun shown) {
    Round round = shown.in().round();
    OfferTerms terms = round.getOffers();
    return Form.of(
        "answer_deadline",
            Moments.inBox(
                round.hasOffers()
                    && (shown.isPublished() || !shown.in().agenda().haveAnswersClosed()),
                terms.getAnswerDeadline()),
        "silence", Words.lower(round.hasOffers() ? terms.getSilence() : Answer.ANSWER_HOLD));
  }

  static PublishRunRequest read(ShownRun shown, Form form) {
    PublishRunRequest.Builder request =
        PublishRunRequest.newBuilder()
            .setName(shown.run().getName())
            .setWithdraw(form.has("withdraw"))
            .setOverrides(form.text("overrides"))
            .setConfirmed(form.text("confirmed"));
    if (form.has("terms")) {
      request.setReplacesOffers(termsIn(form));
    }
    Moments.in(form, "answer_deadline", shown.in().round().getOffers().getAnswerDeadline())
        .ifPresent(
            deadline -> {
              if (!shown.isPublished() && shown.in().agenda().hasPassed(deadline)) {
                throw Errors.invalid(
                    "answer_deadline",
                    "That time has passed, so nobody could answer. Give a later one.");
              }
              request
                  .getOffersBuilder()
                  .setAnswerDeadline(deadline)
                  .setSilence(AnswerWords.in(form, "silence"));
            });
    return request.build();
  }

  /** What the form carries of the terms that its page showed. */
  static String carried(OfferTerms terms) {
    return "v" + BaseEncoding.base16().encode(terms.toByteArray());
  }

  private static OfferTerms termsIn(Form form) {
    try {
      return OfferTerms.parseFrom(BaseEncoding.base16().decode(form.text("terms").substring(1)));
    } catch (InvalidProtocolBufferException | IllegalArgumentException damaged) {
      throw Errors.invalid("terms", "The form did not arrive whole. Check it, and send it again.");
    }
  }
}
