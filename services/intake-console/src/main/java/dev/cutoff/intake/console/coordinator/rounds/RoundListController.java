package dev.cutoff.intake.console.coordinator.rounds;

import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slugs;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.stream.Stream;

/** Lists and creates rounds. */
@Controller
@Pages
record RoundListController(Rounds rounds) {

  @Get("/")
  View list(@RequestAttribute Visit visit) {
    return page(visit, Draft.FRESH);
  }

  @Post("/rounds")
  HttpResponse<View> create(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    CreateRoundRequest.Builder request =
        CreateRoundRequest.newBuilder()
            .setParent(visit.university())
            .setRound(roundIn(form))
            .setCopyFrom(form.text("copy_from"))
            .setRequestId(form.text("request"));
    return form.attempt(
        () ->
            Redirect.to(
                RoundVisit.pathOf(
                    Slugs.create(
                        form.text("name"),
                        "round",
                        id -> rounds.create(visit.caller(), request.setRoundId(id).build())))),
        draft -> page(visit, draft));
  }

  private View page(Visit visit, Draft draft) {
    return new RoundListPage(
        Frame.plain(visit, "Rounds"),
        roundsOf(visit),
        round -> rounds.agenda(visit.caller(), round),
        visit.is(Role.ROLE_COORDINATOR) && visit.caller().getRound().isEmpty(),
        draft);
  }

  /** The first page also has the rounds that know them by another id. */
  private Page<Round> roundsOf(Visit visit) {
    ListRoundsRequest request =
        ListRoundsRequest.newBuilder()
            .setParent(visit.university())
            .setPageToken(visit.query("from"))
            .build();
    Page<Round> own = rounds.list(visit.caller(), request);
    Stream<Round> others =
        visit.seats().stream()
            .filter(
                seat ->
                    request.getPageToken().isEmpty()
                        && visit.is(seat.getRole())
                        && !seat.getRound().isEmpty())
            .flatMap(seat -> rounds.list(seat, request).items().stream());
    return new Page<>(
        Stream.concat(others, own.items().stream()).distinct().toList(), own.nextToken());
  }

  /** A program that sends only a name gets a round without stages. */
  private static Round roundIn(Form form) {
    Round.Builder round = Round.newBuilder().setDisplayName(form.text("name"));
    if (form.has("money")) {
      round
          .getPlanBuilder()
          .setWithoutMoney(form.text("money").equals("no"))
          .setWithoutRankings(form.text("rankings").equals("no"))
          .setShowScores(true);
    }
    return round
        .setStage(
            form.has("money") || form.has("copy_from")
                ? RoundStage.ROUND_STAGE_SET_UP
                : RoundStage.ROUND_STAGE_UNSPECIFIED)
        .build();
  }
}
