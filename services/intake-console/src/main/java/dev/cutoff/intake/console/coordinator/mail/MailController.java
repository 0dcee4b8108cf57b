package dev.cutoff.intake.console.coordinator.mail;

import dev.cutoff.intake.app.mail.Mailings;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.CancelMailingRequest;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.MailingSpec;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Previews, sends and stops a round's mail. */
@Controller("/rounds/{id}")
@Pages
record MailController(MailPages pages, Mailings mailings) {

  @Get("/mail")
  View list(@RequestAttribute Visit visit) {
    return pages.list(visit.asCoordinator());
  }

  @Get("/mail/new")
  View preview(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asCoordinator();
    Form usual = MailForm.usual(in);
    return pages.preview(in, Draft.FRESH.over(usual), MailForm.read(in, usual, visit.baseUrl()));
  }

  /** Only the button that carries a preview's digest sends anything. */
  @Post("/mail/new")
  HttpResponse<View> previewOrSend(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    MailingSpec spec = MailForm.read(in, form, visit.baseUrl());
    return form.attempt(
        () ->
            form.has("seen")
                ? send(in, form, spec)
                : HttpResponse.ok(pages.preview(in, Draft.FRESH.over(form), spec)),
        draft -> pages.refused(in, draft, spec));
  }

  private HttpResponse<View> send(RoundVisit in, Form form, MailingSpec spec) {
    Mailing mailing =
        mailings.create(
            in.caller(),
            CreateMailingRequest.newBuilder()
                .setParent(in.name().toString())
                .setSpec(spec)
                .setAudienceDigest(form.text("seen"))
                .setRequestId(form.text("request"))
                .build());
    return Redirect.to(in.path("/mailing", "mailing", MailListPage.numberOf(mailing)));
  }

  @Get("/mailing")
  View mailing(@RequestAttribute Visit visit) {
    return pages.mailing(visit.asCoordinator());
  }

  @Post("/mailing/stop")
  HttpResponse<View> stop(@RequestAttribute Visit visit, @Body MultipartBody body) {
    visit.form(body);
    RoundVisit in = visit.asCoordinator();
    mailings.cancel(
        in.caller(), CancelMailingRequest.newBuilder().setName(MailPages.nameOf(in)).build());
    return Redirect.to(in.path("/mailing", "mailing", in.query("mailing")));
  }
}
