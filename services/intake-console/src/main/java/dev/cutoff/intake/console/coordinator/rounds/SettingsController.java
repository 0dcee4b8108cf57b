package dev.cutoff.intake.console.coordinator.rounds;

import com.google.protobuf.FieldMask;
import dev.cutoff.intake.app.erasure.Erasures;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Stages;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.command.Command;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Errors;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.List;

/** Changes a round's settings and its stage, and erases it. */
@Controller("/rounds/{id}")
@Pages
record SettingsController(Erasures erasures, Entries entries) {

  @Get("/settings")
  View settings(@RequestAttribute Visit visit) {
    return page(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/settings")
  HttpResponse<View> save(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          update(
              in,
              SettingsForm.read(form, in.round()),
              "display_name",
              "deadline",
              "supervisor_deadline",
              "plan");
          return Redirect.to(in.path("/settings"), Done.SAVED);
        },
        draft -> page(in, draft));
  }

  @Post("/stage")
  HttpResponse<View> move(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    RoundStage stage =
        form.choice("stage", RoundStage.class)
            .filter(Stages.of(in.round())::contains)
            .orElseThrow(() -> Errors.invalid("stage", "Pick a stage from the list."));
    update(in, Round.newBuilder().setEtag(form.text("etag")).setStage(stage).build(), "stage");
    return Redirect.to(
        in.path(stage == RoundStage.ROUND_STAGE_MATCHING ? "/runs" : ""), Done.MOVED);
  }

  @Post("/erase/date")
  HttpResponse<View> schedule(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          update(in, SettingsForm.readErasure(form), "erase_time");
          return Redirect.to(in.path("/settings"), Done.SAVED);
        },
        draft ->
            new SettingsPage(
                in.frame(Tab.SETTINGS, "Settings"),
                usual(in, Draft.FRESH),
                usual(in, draft),
                entries.amounts(in)));
  }

  @Post("/erase")
  HttpResponse<View> erase(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    String id = visit.round().round();
    if (!form.text("id").equals(id)) {
      throw Errors.invalid("id", "To erase the round, type " + id + " exactly.");
    }
    erasures.round(
        visit.caller(),
        DeleteRoundRequest.newBuilder()
            .setName(visit.round().toString())
            .setRequestId(form.text("request"))
            .build());
    return Redirect.to("/", Done.ERASED);
  }

  private View page(RoundVisit in, Draft draft) {
    return new SettingsPage(
        in.frame(Tab.SETTINGS, "Settings"),
        usual(in, draft),
        usual(in, Draft.FRESH),
        entries.amounts(in));
  }

  private static Draft usual(RoundVisit in, Draft draft) {
    return draft.over(in.round(), Round.class, SettingsForm::of);
  }

  private void update(RoundVisit in, Round round, String... fields) {
    entries.give(
        in,
        new Command.ChangeSettings(
            round, FieldMask.newBuilder().addAllPaths(List.of(fields)).build(), true));
  }
}
