package dev.cutoff.intake.console.coordinator.runs;

import static java.util.stream.Collectors.toMap;

import com.google.common.collect.Maps;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Search;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.OfferBook;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Who pays what in a run, or the lines that differ from another's.
 *
 * @param before that other's number, or empty
 */
public record JournalPage(
    Frame frame, ShownRun shown, String before, Slice<Line> lines, Amounts amounts)
    implements View {
  /** In words. The lapse is empty while the place stands. */
  public record Line(
      String payer,
      String account,
      String applicant,
      String lapse,
      String project,
      Books.Change change) {}

  static JournalPage of(ShownRun shown, OfferBook book, String before, List<Books.Change> changes) {
    Market market = book.solved().outcome().stated().lists().drawn();
    Map<String, Books.Payer> payers =
        Maps.uniqueIndex(book.solved().books().payers(), Books.Payer::id);
    Map<String, String> people =
        market.applicants().stream().collect(toMap(Person::id, Person::label));
    Map<String, String> titles =
        market.constraints().projects().stream()
            .collect(toMap(ProjectSpec::id, ProjectSpec::label));
    Map<String, Lapse> lapses = book.outcome().lapses();
    Search search = new Search(shown.in().query("q"));
    List<Line> lines =
        changes.stream()
            .map(
                change -> {
                  Optional<Books.Payer> payer = Optional.ofNullable(payers.get(change.payer()));
                  return new Line(
                      payer
                          .map(Books.Payer::name)
                          .filter(name -> !name.isEmpty())
                          .orElse(change.payer()),
                      payer.map(Books.Payer::account).orElse(""),
                      change.applicant().isEmpty()
                          ? "Fixed cost"
                          : people.getOrDefault(change.applicant(), change.applicant()),
                      Optional.ofNullable(lapses.get(change.applicant()))
                          .map(Lapse::words)
                          .orElse(""),
                      titles.getOrDefault(change.project(), change.project()),
                      change);
                })
            .filter(
                line ->
                    search.finds(
                        line.payer,
                        line.account,
                        line.applicant,
                        line.project,
                        line.change.applicant()))
            .toList();
    return new JournalPage(
        shown.frame(
            before.isEmpty()
                ? "Who pays what in run " + shown.number()
                : "Payments that change from run " + before + " to run " + shown.number()),
        shown,
        before,
        Slice.of(shown.in().visit(), lines),
        new Amounts(false, shown.in().plan().getCurrency()));
  }
}
