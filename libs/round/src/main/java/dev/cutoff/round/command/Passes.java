package dev.cutoff.round.command;

import com.google.rpc.Code;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.AnswerGiven;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Offered;
import dev.cutoff.events.v1.PassPublished;
import dev.cutoff.events.v1.RunPublished;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.round.view.Publication;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Solved;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.JournalLine;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.wire.MoneyMessages;
import dev.cutoff.wire.Protos;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Decides starting a run, publishing it, and answering what it offers. */
final class Passes {
  private Passes() {}

  /** It writes nothing but the run, so a trial changes nothing. */
  static Decision start(RoundView round, Command.StartRun start) {
    return Decision.of(
        Event.newBuilder()
            .setRunRequested(
                round.nextRun(start.options(), start.follows(), start.afresh()).toBuilder()
                    .addAllBooked(checked(start.booked(), start.options()))
                    .setMarketEtag(start.marketEtag())));
  }

  private static List<JournalLine> checked(List<JournalLine> booked, RunOptions options) {
    if (!booked.isEmpty() && !options.getKeepPayments()) {
      throw Refusal.invalid(
          "booked",
          "These lines would have no effect. Set the option keep_payments, or leave them out.");
    }
    List<JournalLine> bare = new ArrayList<>();
    for (JournalLine line : booked) {
      BigDecimal amount = Decimals.parse(line.getAmount());
      if (amount == null || amount.signum() < 0) {
        throw Refusal.invalid(
            "booked[" + bare.size() + "].amount",
            Words.quote(line.getAmount()) + " is not an amount. Write it like 1234.50.");
      }
      bare.add(MoneyMessages.encode(MoneyMessages.decode(line)));
    }
    return bare;
  }

  static Decision publish(RoundView round, Command.Publish command) {
    PublishRunRequest request = command.request();
    int told = round.record().getLastPublishedRun();
    RunPublished.Builder published =
        RunPublished.newBuilder().setRun(command.run()).setWithdraw(request.getWithdraw());
    if (request.hasOffers()) {
      published.setOffers(checked(request.getOffers()));
    }
    OfferTerms present = round.record().getOffers();
    if (request.hasReplacesOffers()
        && !present.equals(request.getReplacesOffers())
        && !present.equals(published.getOffers())) {
      throw new Refusal(
          Code.ABORTED,
          "The terms for answers have been changed since you saw them: "
              + (round.record().hasOffers()
                  ? "answers are due by "
                      + Protos.instant(present.getAnswerDeadline())
                      + ", and silence means: "
                      + OfferBook.meaning(present.getSilence())
                  : "none are asked for")
              + ". Check yours, and send them again to replace those.");
    }
    command.overrides().ifPresent(published::setReplaces);
    boolean isGuarded =
        (round.isGuarded() || !request.getConfirmed().isEmpty()) && !request.getWithdraw();
    // The fold refuses consent that was given for another run.
    if (!isGuarded || command.overrides().orElse(told) != told) {
      return Decision.of(Event.newBuilder().setRunPublished(published));
    }
    published.setReplaces(told);
    if (told == 0 || told == command.run()) {
      return Decision.of(Event.newBuilder().setRunPublished(published));
    }
    Publication publication = new Publication(round, command.run());
    publication
        .objection()
        .ifPresent(
            objection -> {
              throw new Refusal(Code.ABORTED, objection);
            });
    checkConsent(publication, command, told);
    PassPublished.Builder pass = publication.consequences();
    if (round.record().getLastAnswer() == 0
        && pass.build().equals(PassPublished.getDefaultInstance())) {
      return Decision.of(Event.newBuilder().setRunPublished(published));
    }
    pass.setRun(command.run()).setRevision(round.record().getRevision());
    return Decision.of(
        Event.newBuilder()
            .setPassPublished(
                published.hasOffers() ? pass.setOffers(published.getOffers()) : pass));
  }

  private static void checkConsent(Publication publication, Command.Publish command, int told) {
    String confirmed = command.request().getConfirmed();
    if (!confirmed.isEmpty()
        && !confirmed.equals(publication.digest())
        && !publication.losses().isEmpty()) {
      throw new Refusal(
          Code.ABORTED,
          "Those who would lose a place are no longer the ones that you saw. Nothing was published:"
              + " check the list again.");
    }
    List<String> losers =
        publication.losses().stream()
            .filter(Publication.Loss::needsConsent)
            .map(loss -> loss.person().label())
            .toList();
    if (confirmed.isEmpty() && command.overrides().isEmpty() && !losers.isEmpty()) {
      throw Refusal.notNow(
          "Run "
              + command.run()
              + " takes away the place that run "
              + told
              + " gave to "
              + Words.list(losers)
              + ". Start a run that follows run "
              + told
              + ", or say that this one overrides it.");
    }
  }

  /**
   * If another pass has been published meanwhile, the answer counts for it only if the place is the
   * same.
   */
  static Decision answer(RoundView round, Caller caller, Command.AnswerOffer command) {
    Access.requireRead(caller, round, EntryKind.ENTRY_KIND_APPLICANT, command.applicant());
    Solved run = OfferBook.open(round).solved();
    boolean leaves = checked("answer", command.answer()) == Answer.ANSWER_LEAVE;
    run.applicant(command.applicant());
    if (!leaves && command.project().isEmpty()) {
      throw Refusal.invalid(
          "project",
          "Name the project that was offered. Without a place, the only answer is to leave.");
    }
    if (!round.facts().told().idOf(command.applicant()).equals(command.project())) {
      throw Refusal.notNow(
          "The offer has changed, so your answer was not recorded. Read the new result, and answer"
              + " that.");
    }
    if (!leaves && !round.facts().isOnOffer(command.project())) {
      throw Refusal.notNow("The project has been withdrawn, so the offer no longer stands.");
    }
    return Decision.of(
        Event.newBuilder()
            .setAnswerGiven(
                AnswerGiven.newBuilder()
                    .setRun(run.name().number())
                    .setAnswer(command.answer())
                    // A team has one answer, but each member can leave the round alone.
                    .addAllTeammates(
                        round.market().teammates(command.applicant()).stream()
                            .map(Applicant::getId)
                            .filter(
                                id ->
                                    !leaves
                                        && round.facts().told().idOf(id).equals(command.project()))
                            .toList())
                    .setOffered(
                        Offered.newBuilder()
                            .setApplicant(command.applicant())
                            .setProject(command.project()))));
  }

  private static OfferTerms checked(OfferTerms offers) {
    if (!offers.hasAnswerDeadline()) {
      throw Refusal.invalid(
          "offers.answer_deadline", "Answers need a deadline. Give one, or ask for none.");
    }
    SettingsRules.checkTime("offers.answer_deadline", offers.getAnswerDeadline());
    return OfferTerms.newBuilder()
        .setAnswerDeadline(offers.getAnswerDeadline())
        .setSilence(checked("offers.silence", offers.getSilence()))
        .build();
  }

  private static Answer checked(String field, Answer answer) {
    if (answer == Answer.ANSWER_UNSPECIFIED || answer == Answer.UNRECOGNIZED) {
      throw Refusal.invalid(field, "Choose one of accept, hold, decline and leave.");
    }
    return answer;
  }
}
