package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.runs.Runs;
import dev.cutoff.intake.console.coordinator.controls.Aim;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.Goal;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunOptions;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Pins an applicant: a fixed placement, and a new pass that shows whom it moves. */
@Controller("/rounds/{id}/runs/{number}")
@Pages
record PinController(RunPages pages, Entries entries, Runs runs, RunLists lists) {

  @Get("/pin")
  View ask(@RequestAttribute Visit visit, String number) {
    return pages.pin(pages.open(visit, number), Draft.FRESH);
  }

  @Post("/pin")
  HttpResponse<View> pin(@RequestAttribute Visit visit, String number, @Body MultipartBody body) {
    Form form = visit.form(body);
    ShownRun base = pages.open(visit, number);
    Placement pinned =
        Placement.newBuilder()
            .setApplicant(visit.query("applicant"))
            .setProject(form.text("project"))
            .setKind(PlacementKind.PLACEMENT_KIND_FIXED)
            .build();
    return form.attempt(
        () -> {
          entries.save(
              base.in(),
              EntryType.PLACEMENT,
              pinned.getApplicant(),
              pinned,
              form,
              "project",
              "kind");
          CreateRunRequest pass = passAfter(base, form);
          return lists.wouldFail(base.in(), pass)
              ? Redirect.to(base.in().path("/runs"), Done.PINNED_BUT_NOT_RUN)
              : Redirect.to(
                  new ShownRun(base.in(), runs.create(visit.caller(), pass))
                      .path("", "from", number));
        },
        draft -> pages.pin(base, draft));
  }

  /** A pin may need a held place, so that may be released; publishing asks before anyone loses. */
  private static CreateRunRequest passAfter(ShownRun base, Form form) {
    String follows = base.in().round().getPublishedRun();
    RunOptions.Builder options = base.run().getOptions().toBuilder().setRelease(!follows.isEmpty());
    if (!follows.isEmpty()
        && !Aim.of(base.run()).goal().honours(dev.cutoff.core.outcome.Goal.Rule.HELD_PLACES)) {
      options.setGoal(Goal.GOAL_CUTOFF);
    }
    return CreateRunRequest.newBuilder()
        .setParent(base.in().round().getName())
        .setRun(Run.newBuilder().setOptions(options).setFollows(follows))
        .setRequestId(form.has("request") ? form.text("request") + "-run" : "")
        .build();
  }
}
