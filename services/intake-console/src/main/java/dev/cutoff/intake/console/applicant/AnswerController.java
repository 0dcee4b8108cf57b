package dev.cutoff.intake.console.applicant;

import dev.cutoff.intake.app.runs.Offers;
import dev.cutoff.intake.console.page.AnswerWords;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.AnswerOfferRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Takes the answer to an offer. */
@Controller("/rounds/{id}")
@Pages
record AnswerController(ApplicantPages pages, Offers offers) {

  @Post("/answer")
  HttpResponse<View> answer(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asMember();
    Chooser chooser = pages.chooser(in);
    return form.attempt(
        () -> {
          if (offers.answer(in.caller(), request(in, chooser, form)).getAnswer()
              != Answer.ANSWER_LEAVE) {
            return Redirect.to(chooser.home(), Done.ANSWERED);
          }
          return in.isCoordinator()
              ? Redirect.to(in.path("/offers"), Done.ANSWERED)
              : HttpResponse.ok(
                  new LeftPage(Frame.plain(visit, "You have left the round"), in.label()));
        },
        // The form is not shown again: it may have been meant for another offer.
        draft -> pages.choices(in, draft.onlyProblems()));
  }

  private static AnswerOfferRequest request(RoundVisit in, Chooser chooser, Form form) {
    return AnswerOfferRequest.newBuilder()
        .setName(Offers.nameOf(in.name(), chooser.self().getId()))
        .setProject(form.text("offered"))
        .setAnswer(AnswerWords.in(form, "answer"))
        .build();
  }
}
