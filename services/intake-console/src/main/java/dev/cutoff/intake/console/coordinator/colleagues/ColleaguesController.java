package dev.cutoff.intake.console.coordinator.colleagues;

import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.access.ColleagueAdmin;
import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.ListColleaguesRequest;
import dev.cutoff.v1.RemoveColleagueRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Lists, adds and removes coordinators. */
@Controller
@Pages
record ColleaguesController(ColleagueAdmin colleagues, SignIns signIns) {

  @Get("/colleagues")
  View list(@RequestAttribute Visit visit) {
    return page(visit, Draft.FRESH);
  }

  @Post("/colleagues")
  HttpResponse<View> add(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    AddColleagueRequest wanted =
        AddColleagueRequest.newBuilder()
            .setParent(visit.university())
            .setSubject(form.text("subject"))
            .setRequestId(form.text("request"))
            .build();
    return form.attempt(
        () ->
            HttpResponse.ok(
                new ColleagueLinkPage(
                    Frame.plain(visit, wanted.getSubject() + " is now a coordinator"),
                    visit.linkWith(colleagues.add(visit.caller(), wanted).getToken()))),
        draft -> page(visit, draft));
  }

  @Post("/colleagues/remove")
  HttpResponse<View> remove(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    return form.attempt(
        () -> {
          colleagues.remove(
              visit.caller(),
              RemoveColleagueRequest.newBuilder()
                  .setParent(visit.university())
                  .setSubject(form.text("leaver"))
                  .setRequestId(form.text("request"))
                  .build());
          return Redirect.to("/colleagues", Done.COLLEAGUE_REMOVED);
        },
        draft -> page(visit, draft));
  }

  private View page(Visit visit, Draft draft) {
    return new ColleaguesPage(
        Frame.plain(visit, "Colleagues"),
        Page.all(
            token ->
                colleagues.list(
                    visit.caller(),
                    ListColleaguesRequest.newBuilder()
                        .setParent(visit.university())
                        .setPageToken(token)
                        .build())),
        visit.caller().getSubject(),
        signIns
            .offerOf(visit.caller().getUniversity())
            .map(offer -> visit.baseUrl() + "/sign-in?university=" + offer.id())
            .orElse(""),
        draft);
  }
}
