package dev.cutoff.intake.console.coordinator.rounds;

import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.ListHistoryRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestAttribute;

/** Shows a round's history. */
@Controller("/rounds/{id}")
@Pages
record HistoryController(Rounds rounds, Entries entries) {

  @Get("/history")
  View history(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asCoordinator();
    return new HistoryPage(
        in.frame(Tab.HISTORY, "History"),
        rounds.history(
            in.caller(),
            ListHistoryRequest.newBuilder()
                .setParent(in.round().getName())
                .setPageSize(50)
                .setPageToken(in.query("from"))
                .build()),
        entries.labels(in, EntryType.PROJECT),
        entries.labels(in, EntryType.APPLICANT),
        entries.names(in));
  }
}
