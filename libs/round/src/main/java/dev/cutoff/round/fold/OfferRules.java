package dev.cutoff.round.fold;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Streams;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.cache.v1.Origin;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.cache.v1.WithdrawalRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.AnswerGiven;
import dev.cutoff.events.v1.AnswerSetAside;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.OfferAnswered;
import dev.cutoff.events.v1.Offered;
import dev.cutoff.events.v1.OffersSettled;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The fold's rules for answers. An answer names its run, so it never counts for another offer. One
 * of format 2 also writes a placement, which later etags and verdicts of that format rest on.
 */
final class OfferRules {
  private final Step step;
  private final RoundRecord.Builder round;
  private final MarketState before;

  private final MarketRules market;

  OfferRules(Step step, int run) {
    this.step = step;
    round = step.round();
    if (round.getPublishedRun() != run || run == 0) {
      throw new Refusal(
          Code.ABORTED, "Run " + run + " is no longer the published one. Read the offer again.");
    }
    before = step.before.market(round.getMarket());

    market = MarketRules.whateverTheStage(step);
  }

  static void checkKnowsAllAnswers(RoundRecord.Builder round, RunRecord run) {
    if (run.getNumber() != round.getLastPublishedRun()
        && run.getFrozen().getRevision() < round.getLastAnswer()) {
      throw new Refusal(
          Code.ABORTED,
          "An offer has been answered since run "
              + run.getNumber()
              + " was started, and the run does not know of it. Start another.");
    }
  }

  void answer(OfferAnswered answered) {
    admit(answered.getOffered(), answered.getAnswer());
    recordWithPlacement(answered.getOffered(), answered.getAnswer(), false);
  }

  void answer(AnswerGiven given) {
    admit(given.getOffered(), given.getAnswer());
    record(given.getOffered(), given.getAnswer(), false);
    given.getTeammatesList().stream()
        .map(id -> given.getOffered().toBuilder().setApplicant(id).build())
        .filter(offered -> canTake(offered, given.getAnswer()))
        .forEach(offered -> record(offered, given.getAnswer(), false));
    step.changesNothingIf(
        Stream.concat(
                Stream.of(given.getOffered().getApplicant()), given.getTeammatesList().stream())
            .allMatch(id -> hasSaid(id, given)));
  }

  private boolean hasSaid(String applicant, AnswerGiven given) {
    List<AnswerRecord> said = step.before.answers().of(applicant).getAnswersList();
    AnswerRecord last =
        said.isEmpty() ? AnswerRecord.getDefaultInstance() : said.get(said.size() - 1);
    return given.getAnswer() != Answer.ANSWER_LEAVE
        && last.getRun() == given.getRun()
        && last.getAnswer() == given.getAnswer()
        && !last.getBySilence()
        && !last.hasSetAside();
  }

  /** For the publication of the pass that went by it. */
  void recordSilence(Offered offered, Answer silence) {
    record(offered, silence, true);
  }

  static void setAside(Step step, AnswerSetAside change) {
    if (!step.answers.setAside(
        change.getApplicant(),
        said -> said.getRevision() == change.getRevision(),
        !change.getUndo())) {
      throw Refusal.stale("answer of " + Words.quote(change.getApplicant()));
    }
    change
        .getTeammatesList()
        .forEach(
            id ->
                step.answers.setAside(
                    id, said -> said.getRevision() == change.getRevision(), !change.getUndo()));
    MarketRules.whateverTheStage(step).advance();
    step.log(
        ChildName.format(step.round().getName(), "offers", change.getApplicant()),
        (change.getUndo() ? "Restored" : "Set aside")
            + " the answer of the applicant "
            + Words.quote(change.getApplicant()));
  }

  private void admit(Offered offered, Answer answer) {
    if (!round.hasOffers()) {
      throw new Refusal(Code.FAILED_PRECONDITION, "The round asks for no answers.");
    }
    if (!Openings.takesAnswers(round.getOffers(), step.event.getActor().getRole(), step.time())) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "Answers closed at "
              + Protos.instant(round.getOffers().getAnswerDeadline())
              + ". Ask the coordinator to record yours.");
    }
    if (!canTake(offered, answer)) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "The applicant or the project has been withdrawn, so the offer no longer stands.");
    }

    step.log(
        ChildName.format(round.getName(), "offers", offered.getApplicant()),
        "Answered "
            + RunMessages.word(answer)
            + " for the applicant "
            + Words.quote(offered.getApplicant())
            + (offered.getProject().isEmpty() ? "" : " to " + Words.quote(offered.getProject()))
            + " in run "
            + round.getPublishedRun());
  }

  void settle(OffersSettled settled) {
    step.checkMarketEtag(settled.getMarketEtag());
    long frozen = step.before.run(settled.getRun()).orElseThrow().getFrozen().getRevision();
    Answer silence = round.getOffers().getSilence();
    List<Offered> silent =
        settled.getSilentList().stream()
            .filter(
                offered ->
                    round.hasOffers()
                        && Openings.hasPassed(round.getOffers().getAnswerDeadline(), step.time())
                        && canTake(offered, silence)
                        && !wasAnswered(offered))
            .toList();
    Set<String> answeredNow = silent.stream().map(Offered::getApplicant).collect(toSet());
    List<String> movedUp =
        settled.getMovedUpList().stream()
            .filter(
                applicant ->
                    !answeredNow.contains(applicant)
                        && placement(applicant)
                            .filter(stored -> Long.parseLong(stored.etag()) <= frozen)
                            .isPresent())
            .toList();
    silent.forEach(offered -> recordWithPlacement(offered, silence, true));
    movedUp.forEach(
        applicant ->
            market.drop(
                EntryKind.ENTRY_KIND_PLACEMENT, applicant, WithdrawalRecord.Cause.CAUSE_OUTGROWN));
    step.log(
        round.getName(),
        "Prepared the pass after run "
            + settled.getRun()
            + (silent.isEmpty()
                ? ""
                : "; took the silence of "
                    + Words.count(silent.size(), "applicant")
                    + " as "
                    + RunMessages.word(silence))
            + (movedUp.isEmpty()
                ? ""
                : "; removed the old placement of " + movedUp.size() + " who moved up"));
  }

  /** As format 2 judged it. */
  private boolean wasAnswered(Offered offered) {
    return latest(offered.getApplicant())
        .filter(said -> said.getProject().equals(offered.getProject()))
        .filter(
            said ->
                said.getRun() == round.getPublishedRun()
                    || said.getAnswer() == Answer.ANSWER_ACCEPT
                    || said.getAnswer() == Answer.ANSWER_HOLD)
        .isPresent();
  }

  private Optional<AnswerRecord> latest(String applicant) {
    return Streams.findLast(step.before.answers().of(applicant).getAnswersList().stream());
  }

  private boolean canTake(Offered offered, Answer answer) {
    return before.find(EntryKind.ENTRY_KIND_APPLICANT, offered.getApplicant()).isPresent()
        && (answer == Answer.ANSWER_LEAVE
            || before.find(EntryKind.ENTRY_KIND_PROJECT, offered.getProject()).isPresent());
  }

  private void record(Offered offered, Answer answer, boolean bySilence) {
    market.advance();
    step.answers.add(offered, answer, bySilence);
    if (answer == Answer.ANSWER_LEAVE) {
      market.drop(
          EntryKind.ENTRY_KIND_APPLICANT,
          offered.getApplicant(),
          bySilence ? WithdrawalRecord.Cause.CAUSE_SILENCE : WithdrawalRecord.Cause.CAUSE_LEFT);
    }
  }

  private void recordWithPlacement(Offered offered, Answer answer, boolean bySilence) {
    record(offered, answer, bySilence);
    if (answer != Answer.ANSWER_LEAVE && !yieldsToAPin(offered, answer)) {
      market.replace(
          Entries.holding(Answers.placement(offered.getApplicant(), offered.getProject(), answer)));
      step.put(
          Keys.origin(step.stream, offered.getApplicant(), round.getRevision()),
          Origin.newBuilder().setRevision(round.getRevision()).setByAnswer(true).build());
    }
  }

  /** A coordinator's fixed placement stays, unless it is the very place that is declined. */
  private boolean yieldsToAPin(Offered offered, Answer answer) {
    String ownEtag =
        latest(offered.getApplicant()).map(said -> Long.toString(said.getRevision())).orElse("");
    return placement(offered.getApplicant())
        .filter(stored -> !stored.etag().equals(ownEtag))
        .map(stored -> stored.entry().getPlacement())
        .filter(pin -> pin.getKind() == PlacementKind.PLACEMENT_KIND_FIXED)
        .filter(
            pin ->
                answer != Answer.ANSWER_DECLINE || !pin.getProject().equals(offered.getProject()))
        .isPresent();
  }

  private Optional<MarketState.Versioned> placement(String applicant) {
    return before.find(EntryKind.ENTRY_KIND_PLACEMENT, applicant);
  }
}
