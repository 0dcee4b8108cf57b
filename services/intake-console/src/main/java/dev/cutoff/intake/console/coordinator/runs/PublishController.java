package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.app.runs.Publications;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Publishes a run, or hides it again. */
@Controller("/rounds/{id}/runs/{number}")
@Pages
record PublishController(RunPages pages, Publications publications) {

  @Get("/publish")
  View ask(@RequestAttribute Visit visit, String number) {
    return pages.publish(pages.open(visit, number), Draft.FRESH);
  }

  @Post("/publish")
  HttpResponse<View> publish(
      @RequestAttribute Visit visit, String number, @Body MultipartBody body) {
    Form form = visit.form(body);
    ShownRun shown = pages.open(visit, number);
    return form.attempt(
        () -> {
          publications.publish(visit.caller(), PublishForm.read(shown, form));
          return Redirect.to(
              shown.path(""),
              form.has("withdraw")
                  ? Done.HIDDEN
                  : shown.isPublished() ? Done.TERMS_CHANGED : Done.PUBLISHED);
        },
        draft -> pages.publish(pages.open(visit, number), draft));
  }
}
