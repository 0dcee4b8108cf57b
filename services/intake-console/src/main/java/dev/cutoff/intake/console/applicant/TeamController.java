package dev.cutoff.intake.console.applicant;

import dev.cutoff.intake.app.rounds.Teams;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.command.Command;
import dev.cutoff.v1.TeamAction;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Lets applicants invite each other, answer, and leave a team. */
@Controller("/rounds/{id}")
@Pages
record TeamController(ApplicantPages pages, Entries entries, Teams teams) {
  @Get("/team")
  View show(@RequestAttribute Visit visit) {
    return page(visit.asMember(), Draft.FRESH);
  }

  @Post("/team")
  HttpResponse<View> change(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asMember();
    Chooser chooser = pages.chooser(in);
    return form.attempt(
        () -> {
          entries.give(
              in,
              new Command.ChangeTeam(
                  chooser.self().getId(),
                  form.choice("action", TeamAction.class)
                      .orElse(TeamAction.TEAM_ACTION_UNSPECIFIED),
                  form.text("other"),
                  form.text("etag")));
          return Redirect.to(chooser.path("/team"), Done.SAVED);
        },
        draft ->
            page(
                in,
                form.text("action").equals("team_action_invite") ? draft : draft.onlyProblems()));
  }

  private View page(RoundVisit in, Draft draft) {
    Chooser chooser = pages.chooser(in);
    return new TeamPage(
        in.frame(Tab.HOME, "My team"),
        chooser,
        teams.get(in.caller(), chooser.self().getName()),
        draft);
  }
}
