package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.core.funding.Books;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.files.report.Report;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.runs.Outcomes;
import dev.cutoff.intake.app.runs.Publications;
import dev.cutoff.intake.app.runs.Runs;
import dev.cutoff.intake.console.coordinator.controls.Controls;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.NaturalOrder;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Search;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.round.view.Publication;
import dev.cutoff.round.view.Solved;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.Placement;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RunName;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gathers the pages of one run. */
@Singleton
final class RunPages {
  private final Runs runs;
  private final Outcomes outcomes;
  private final Publications publications;

  private final Entries entries;

  RunPages(Runs runs, Outcomes outcomes, Publications publications, Entries entries) {
    this.runs = runs;
    this.outcomes = outcomes;
    this.publications = publications;

    this.entries = entries;
  }

  ShownRun open(Visit visit, String number) {
    return open(visit.asCoordinator(), number);
  }

  /** For the pages that a reader may see too. */
  ShownRun read(Visit visit, String number) {
    return open(visit.asReader(), number);
  }

  Outcome toExport(ShownRun shown) {
    return outcomes.toExport(shown.in().caller(), shown.run().getName()).outcome();
  }

  private ShownRun open(RoundVisit in, String number) {
    return new ShownRun(in, runs.get(in.caller(), nameOf(in, number)));
  }

  OfferBook book(ShownRun shown) {
    return outcomes.of(shown.in().caller(), "run", shown.run().getName());
  }

  View run(ShownRun shown) {
    if (!shown.hasSucceeded()) {
      return new LiveRunPage(shown.frame(shown.label()), shown);
    }
    OfferBook book = book(shown);
    Solved solved = book.solved();
    RoundVisit in = shown.in();
    Optional<RunPage.Difference> difference =
        Optional.of(
                in.query("from").isEmpty()
                    ? shown.run().getFollows()
                    : nameOf(in, in.query("from")))
            .filter(name -> !name.isEmpty())
            .map(name -> solved(in, name))
            .map(
                earlier ->
                    new RunPage.Difference(
                        earlier.name().number(), earlier.comparedWith(solved).summary()));
    return new RunPage(
        shown.frame(shown.label()),
        shown,
        report(shown, book, book.outcome()).summaryHtml(),
        solved.outcome().market().constraints().hasMoney(),
        !solved.bottlenecks().isEmpty(),
        solved.silenceInWords(),
        difference);
  }

  View report(ShownRun shown) {
    OfferBook book = book(shown);
    List<String> columns = Group.columnsOf(book.solved().spec().applicants());
    String by = shown.in().query("by");
    return new ReportPage(
        shown.frame("Report on run " + shown.number()),
        shown,
        report(
                shown,
                book,
                book.outcome().withGroups(by.isEmpty() ? List.of() : book.solved().groups(by)))
            .sectionsHtml(),
        columns);
  }

  private static Report report(ShownRun shown, OfferBook book, Outcome outcome) {
    return new Report(
        outcome,
        book.solved().standings(),
        book.solved().bottlenecks(),
        shown.heading(),
        Controls::of);
  }

  View places(ShownRun shown) {
    OfferBook book = book(shown);
    Solved solved = book.solved();
    Market market = solved.outcome().market();
    Search search = new Search(shown.in().query("q"));
    List<Integer> found =
        IntStream.range(0, market.applicantCount())
            .filter(
                applicant -> {
                  int project = solved.outcome().matching().projectOf(applicant);
                  return (shown.in().query("show").isEmpty() || project == Market.NONE)
                      && search.finds(
                          market.applicantId(applicant),
                          market.applicants().get(applicant).name(),
                          project == Market.NONE ? "" : solved.title(market.projectId(project)));
                })
            .boxed()
            .toList();
    return new PlacesPage(
        shown.frame("Who goes where in run " + shown.number()),
        shown,
        Slice.of(shown.in().visit(), NaturalOrder.sorted(found, market::applicantId))
            .map(book::assignment),
        solved::title);
  }

  View pin(ShownRun shown, Draft draft) {
    RoundVisit in = shown.in();
    Explanation explanation =
        outcomes.explain(
            in.caller(),
            RunName.parse("run", shown.run().getName()).assignment(in.query("applicant")));
    Assignment place = explanation.getAssignment();
    Placement stored =
        Placement.newBuilder()
            .setProject(place.getProject())
            .setEtag(
                entries
                    .find(in, EntryType.PLACEMENT, place.getApplicant())
                    .map(Placement::getEtag)
                    .orElse(""))
            .build();
    return new PinPage(
        shown.frame(
            Names.or(place.getDisplayName(), place.getApplicant()) + " in run " + shown.number()),
        shown,
        explanation,
        draft.over(
            stored,
            Placement.class,
            pin -> Form.of("project", pin.getProject(), "etag", pin.getEtag())),
        Names.approved(entries.all(in, EntryType.PROJECT)));
  }

  View publish(ShownRun shown, Draft draft) {
    RoundVisit in = shown.in();
    Solved solved = book(shown).solved();
    Publication publication = publications.preview(in.caller(), solved.name());
    return new PublishPage(
        shown.frame(
            shown.isPublished()
                ? "Ask for answers to run " + shown.number()
                : "Publish run " + shown.number() + "?"),
        shown,
        publication,
        Slice.of(in.visit(), publication.losses())
            .map(
                loss ->
                    Move.of(
                        loss, solved(in, in.name().run(publication.told()).toString()), solved)),
        draft.over(PublishForm.of(shown)));
  }

  View compare(RoundVisit in) {
    Solved before = solved(in, nameOf(in, in.query("before")));
    Solved after = solved(in, nameOf(in, in.query("after")));
    Comparison comparison = before.comparedWith(after);
    return new ComparePage(
        in.frame(
            Tab.RUNS, "From run " + before.name().number() + " to run " + after.name().number()),
        before.name().number(),
        after.name().number(),
        comparison,
        Slice.of(in.visit(), comparison.changes()).map(change -> Move.of(change, before, after)),
        before.journal().isEmpty() && after.journal().isEmpty()
            ? ""
            : Books.summary(Books.changes(before.journal(), after.journal())));
  }

  Solved solved(RoundVisit in, String name) {
    return outcomes.of(in.caller(), "run", name).solved();
  }

  static String nameOf(RoundVisit in, String number) {
    return ChildName.format(in.round().getName(), "runs", number);
  }
}
