package dev.cutoff.intake.console.coordinator.runs;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.runs.Offers;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.NaturalOrder;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Search;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.Offer;
import dev.cutoff.wire.RunMessages;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestAttribute;
import java.util.List;

/** Shows a coordinator the answers to offers. */
@Controller("/rounds/{id}")
@Pages
record OffersController(Offers offers, Entries entries) {

  @Get("/offers")
  View list(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asCoordinator();
    List<Offer> all = offers.all(in.caller(), in.name());
    return new OffersPage(
        in.frame(Tab.RUNS, "Answers"),
        Slice.of(visit, asked(in, all)),
        all.stream().collect(groupingBy(OffersPage::latest, counting())),
        all.stream().filter(Offer::getAwaitsAnswer).count(),
        entries.labels(in, EntryType.PROJECT));
  }

  private static List<Offer> asked(RoundVisit in, List<Offer> all) {
    Search search = new Search(in.query("q"));
    String show = in.query("show");
    return NaturalOrder.sorted(
        all.stream()
            .filter(
                offer ->
                    show.isEmpty()
                        || (show.equals("silent")
                            ? offer.getAwaitsAnswer()
                            : show.equals(RunMessages.word(OffersPage.latest(offer)))))
            .filter(
                offer ->
                    search.finds(
                        offer.getAssignment().getApplicant(),
                        offer.getAssignment().getDisplayName()))
            .toList(),
        offer -> offer.getAssignment().getApplicant());
  }
}
