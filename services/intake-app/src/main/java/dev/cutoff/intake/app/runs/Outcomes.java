package dev.cutoff.intake.app.runs;

import dev.cutoff.core.funding.Books;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Load;
import dev.cutoff.core.outcome.MissedFloor;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Solved;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Bottleneck;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Change;
import dev.cutoff.v1.CompareJournalsRequest;
import dev.cutoff.v1.CompareRunsRequest;
import dev.cutoff.v1.CompareRunsResponse;
import dev.cutoff.v1.Cutoff;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.ExportOutcomeResponse;
import dev.cutoff.v1.JournalChange;
import dev.cutoff.v1.JournalLine;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListBottlenecksRequest;
import dev.cutoff.v1.ListCutoffsRequest;
import dev.cutoff.v1.ListGroupsRequest;
import dev.cutoff.v1.ListJournalRequest;
import dev.cutoff.v1.ListLoadsRequest;
import dev.cutoff.v1.ListMissedFloorsRequest;
import dev.cutoff.v1.ListPayersRequest;
import dev.cutoff.v1.ListPaymentsRequest;
import dev.cutoff.v1.PayerTotal;
import dev.cutoff.v1.Payment;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.MoneyMessages;
import dev.cutoff.wire.OutcomeMessages;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.ReasonMessages;
import dev.cutoff.wire.RunName;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads the outcomes of runs. */
@Singleton
public final class Outcomes {
  private final Journal journal;
  private final AccessRecords records;

  Outcomes(Journal journal, AccessRecords records) {
    this.records = records;
    this.journal = journal;
  }

  /** A whole outcome and what has happened to it since, for a coordinator or a reader. */
  public OfferBook of(Caller caller, String field, String name) {
    RunName run = RunName.parse(field, name);
    return new OfferBook(journal.readAsReader(caller, run.round()), run.number());
  }

  /** An outcome for its coordinator, or once published for a member in the given role. */
  private OfferBook published(Caller caller, Role alsoFor, String field, String name) {
    if (caller.getRole() != alsoFor) {
      return of(caller, field, name);
    }
    RunName run = RunName.parse(field, name);
    RoundView round = journal.readAsMember(caller, run.round());
    if (round.record().getPublishedRun() != run.number()) {
      throw Errors.of(Status.Code.PERMISSION_DENIED, "This run has not been published.");
    }
    return new OfferBook(round, run.number());
  }

  private <T> T ofApplicant(Caller caller, String name, BiFunction<OfferBook, Integer, T> read) {
    ChildName child = ChildName.parse("name", name, "assignments");
    if (caller.getRole() == Role.ROLE_APPLICANT && !caller.getSubject().equals(child.id())) {
      throw Refusal.denied();
    }
    OfferBook book = published(caller, Role.ROLE_APPLICANT, "name", child.parent());
    return read.apply(book, book.solved().applicant(child.id()));
  }

  public Assignment assignment(Caller caller, String name) {
    return ofApplicant(caller, name, OfferBook::assignment);
  }

  /**
   * A supervisor gets those placed on their own projects, and not which choice that was, if any.
   */
  public Page<Assignment> assignments(Caller caller, ListAssignmentsRequest request) {
    OfferBook book = published(caller, Role.ROLE_SUPERVISOR, "parent", request.getParent());
    Solved solved = book.solved();
    IntFunction<Assignment> assignments = book::assignment;
    if (Access.readsAll(caller)) {
      return Page.byIndex(request, solved.outcome().market().applicantCount(), assignments);
    }
    int[] own = solved.applicantsOf(caller.getSubject());
    return Page.byIndex(
        request,
        own.length,
        index ->
            assignments.apply(own[index]).toBuilder()
                .clearChoice()
                .clearStatedChoice()
                .clearBasis()
                .build());
  }

  public Page<Cutoff> cutoffs(Caller caller, ListCutoffsRequest request) {
    Solved solved = of(caller, "parent", request.getParent()).solved();
    return Page.byIndex(request, solved.outcome().market().projectCount(), solved::cutoff);
  }

  public Page<dev.cutoff.v1.Load> loads(Caller caller, ListLoadsRequest request) {
    List<Load> loads =
        Load.of(of(caller, "parent", request.getParent()).solved().outcome().allocation());
    return Page.byIndex(request, loads.size(), index -> OutcomeMessages.encode(loads.get(index)));
  }

  public Page<dev.cutoff.v1.MissedFloor> missedFloors(
      Caller caller, ListMissedFloorsRequest request) {
    List<MissedFloor> missed =
        MissedFloor.of(of(caller, "parent", request.getParent()).solved().outcome().allocation());
    return Page.byIndex(request, missed.size(), index -> OutcomeMessages.encode(missed.get(index)));
  }

  public Page<JournalLine> journal(Caller caller, ListJournalRequest request) {
    OfferBook book = of(caller, "parent", request.getParent());
    return Page.byIndex(request, book.solved().journal().size(), book.journal());
  }

  public Page<PayerTotal> payers(Caller caller, ListPayersRequest request) {
    Solved solved = of(caller, "parent", request.getParent()).solved();
    List<Books.Payer> payers =
        solved.outcome().market().constraints().hasMoney() ? solved.books().payers() : List.of();
    return Page.byIndex(request, payers.size(), index -> MoneyMessages.encode(payers.get(index)));
  }

  public Page<JournalChange> compareJournals(Caller caller, CompareJournalsRequest request) {
    List<Books.Change> changes =
        Books.changes(
            of(caller, "before", request.getBefore()).solved().journal(),
            of(caller, "after", request.getAfter()).solved().journal());
    return Page.byIndex(request, changes.size(), index -> MoneyMessages.encode(changes.get(index)));
  }

  public Page<dev.cutoff.v1.Group> groups(Caller caller, ListGroupsRequest request) {
    List<Group> groups =
        of(caller, "parent", request.getParent()).solved().groups(request.getColumn());
    return Page.byIndex(request, groups.size(), index -> MoneyMessages.encode(groups.get(index)));
  }

  /** A supervisor gets their own. */
  public Page<Payment> payments(Caller caller, ListPaymentsRequest request) {
    OfferBook book = published(caller, Role.ROLE_SUPERVISOR, "parent", request.getParent());
    Solved solved = book.solved();
    IntFunction<Payment> payments = book.payments();
    int[] shown =
        Access.readsAll(caller)
            ? IntStream.range(0, solved.outcome().payments().size()).toArray()
            : solved.paymentsOf(caller.getSubject());
    return Page.byIndex(request, shown.length, index -> payments.apply(shown[index]));
  }

  /** An outcome that is leaving Cutoff whole, which the record of access shows. */
  public OfferBook toExport(Caller caller, String name) {
    OfferBook book = of(caller, "name", name);
    records.note(
        caller,
        caller.getUniversity(),
        AccessRecords.of(AccessAction.ACCESS_ACTION_OUTCOME_EXPORTED, book.solved().name()));
    return book;
  }

  public void export(Caller caller, String name, Consumer<ExportOutcomeResponse> send) {
    OfferBook book = toExport(caller, name);
    Solved solved = book.solved();
    Market market = solved.outcome().market();
    send.accept(
        ExportOutcomeResponse.newBuilder()
            .setRun(solved.run())
            .putAllRanked(solved.outcome().stated().ranked())
            .build());
    MarketEncoder.inParts(
        market.toSpec(),
        part -> send.accept(ExportOutcomeResponse.newBuilder().setMarket(part).build()));
    MarketEncoder.inParts(
        solved.outcome().stated().toSpec(),
        part -> send.accept(ExportOutcomeResponse.newBuilder().setStated(part).build()));
    Protos.inBatches(
        book.exported(),
        batch -> send.accept(ExportOutcomeResponse.newBuilder().addAllAssignments(batch).build()));
    Protos.inBatches(
        IntStream.range(0, market.projectCount()).mapToObj(solved::cutoff),
        batch -> send.accept(ExportOutcomeResponse.newBuilder().addAllCutoffs(batch).build()));
    Protos.inBatches(
        IntStream.range(0, solved.outcome().payments().size()).mapToObj(book.payments()),
        batch -> send.accept(ExportOutcomeResponse.newBuilder().addAllPayments(batch).build()));
    if (market.constraints().isItemised() || solved.outcome().options().keepsPayments()) {
      Protos.inBatches(
          IntStream.range(0, solved.journal().size()).mapToObj(book.journal()),
          batch -> send.accept(ExportOutcomeResponse.newBuilder().addAllJournal(batch).build()));
    }
  }

  public Explanation explain(Caller caller, String name) {
    return ofApplicant(
        caller, name, (book, applicant) -> book.explanation(applicant, caller.getRole()));
  }

  public Page<Bottleneck> bottlenecks(Caller caller, ListBottlenecksRequest request) {
    Solved solved = of(caller, "parent", request.getParent()).solved();
    return Page.byIndex(request, solved.bottleneckCount(), solved::bottleneck);
  }

  public CompareRunsResponse compare(Caller caller, CompareRunsRequest request) {
    Solved before = of(caller, "before", request.getBefore()).solved();
    Solved after = of(caller, "after", request.getAfter()).solved();
    Comparison comparison = before.comparedWith(after);
    Page<Change> page =
        Page.byIndex(
            request,
            comparison.changes().size(),
            index ->
                ReasonMessages.encode(
                    before.name(), after.name(), comparison.changes().get(index)));
    return CompareRunsResponse.newBuilder()
        .setBefore(ReasonMessages.encode(comparison.before()))
        .setAfter(ReasonMessages.encode(comparison.after()))
        .addAllChanges(page.items())
        .setNextPageToken(page.nextToken())
        .setTotalSize(comparison.changes().size())
        .build();
  }
}
