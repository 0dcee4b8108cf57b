package dev.cutoff.intake.app.runs;

import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.AnswerOfferRequest;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ListOffersRequest;
import dev.cutoff.v1.Offer;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Reads and answers the offers of the published run. */
@Singleton
public final class Offers {
  private final Journal journal;

  Offers(Journal journal) {
    this.journal = journal;
  }

  public static String nameOf(RoundName round, String applicant) {
    return OfferBook.nameOf(round, applicant);
  }

  public Offer get(Caller caller, String name) {
    ChildName offer = ChildName.parse("name", name, "offers");
    RoundView round = journal.readAsMember(caller, RoundName.parse("name", offer.parent()));
    Access.requireRead(caller, round, EntryKind.ENTRY_KIND_APPLICANT, offer.id());
    return OfferBook.open(round).withQueues(offer.id(), caller.getRole());
  }

  /** In the run's order, and then those who left before it. */
  public List<Offer> all(Caller caller, RoundName round) {
    OfferBook book = OfferBook.open(journal.readAsReader(caller, round));
    return Stream.concat(book.all(), book.ofLeavers().stream()).toList();
  }

  public Page<Offer> list(Caller caller, ListOffersRequest request) {
    OfferBook book =
        OfferBook.open(
            journal.readAsReader(caller, RoundName.parse("parent", request.getParent())));
    List<Offer> leavers = request.getShowLeft() ? book.ofLeavers() : List.of();
    return Page.byIndex(
        request,
        book.size() + leavers.size(),
        index ->
            index < book.size()
                ? book.offer(index, caller.getRole())
                : leavers.get(index - book.size()));
  }

  public Offer answer(Caller caller, AnswerOfferRequest request) {
    ChildName offer = ChildName.parse("name", request.getName(), "offers");
    RoundName name = RoundName.parse("name", offer.parent());
    journal.decide(
        caller,
        name,
        new Command.AnswerOffer(offer.id(), request.getProject(), request.getAnswer()),
        request);
    return OfferBook.latest(journal.readOwnWrites(name), offer.id(), caller.getRole());
  }
}
