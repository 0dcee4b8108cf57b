package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.core.funding.Books;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.round.TopUpPlan;
import dev.cutoff.intake.app.runs.TopUps;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.round.view.Solved;
import dev.cutoff.v1.FindTopUpsRequest;
import dev.cutoff.wire.Protos;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Shows who pays what in a run, and where more money would place the most. */
@Controller("/rounds/{id}/runs/{number}")
@Pages
record MoneyController(RunPages pages, TopUps topUps) {
  /** A browser is waiting. */
  private static final Duration SEARCH_TIME = Duration.ofSeconds(10);

  @Get("/journal")
  View journal(@RequestAttribute Visit visit, String number) {
    ShownRun shown = pages.read(visit, number);
    OfferBook book = pages.book(shown);
    String before = visit.query("before");
    List<JournalLine> earlier =
        before.isEmpty()
            ? List.of()
            : pages.solved(shown.in(), RunPages.nameOf(shown.in(), before)).journal();
    return JournalPage.of(shown, book, before, Books.changes(earlier, book.solved().journal()));
  }

  @Get("/topup")
  View topUp(@RequestAttribute Visit visit, String number) {
    ShownRun shown = pages.open(visit, number);
    return TopUpPage.of(
        shown, pages.book(shown).solved(), Draft.FRESH, BigDecimal.ZERO, Optional.empty());
  }

  @Post("/topup")
  HttpResponse<View> search(
      @RequestAttribute Visit visit, String number, @Body MultipartBody body) {
    Form form = visit.form(body);
    ShownRun shown = pages.open(visit, number);
    Solved solved = pages.book(shown).solved();
    return form.attempt(
        () -> {
          String amount = form.amount("amount");
          TopUpPlan plan =
              topUps.find(
                  visit.caller(),
                  FindTopUpsRequest.newBuilder()
                      .setRun(shown.run().getName())
                      .setAmount(amount)
                      .setTimeLimit(Protos.encode(SEARCH_TIME))
                      .build(),
                  sofar -> {});
          return HttpResponse.ok(
              TopUpPage.of(
                  shown,
                  solved,
                  Draft.FRESH.over(Form.of("amount", amount)),
                  new BigDecimal(amount),
                  Optional.of(plan)));
        },
        draft -> TopUpPage.of(shown, solved, draft, BigDecimal.ZERO, Optional.empty()));
  }
}
