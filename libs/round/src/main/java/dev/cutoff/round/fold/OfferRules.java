package dev.cutoff.round.fold;

import static java.util.stream.Collectors.toSet;

import com.google.rpc.Code;
import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.OfferAnswered;
import dev.cutoff.events.v1.Offered;
import dev.cutoff.events.v1.OffersSettled;
import dev.cutoff.round.Refusal;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The fold's rules for answers. An answer becomes a placement or a withdrawal at once, so every
 * later run and export has it. It names its run, and a run that was frozen before it cannot be
 * published: so whichever of the two comes second is refused.
 */
final class OfferRules {
  private final Step step;
  private final RoundRecord.Builder round;
  private final MarketState before;
  private final Answers answers;
  private final MarketRules market;

  OfferRules(Step step, int run) {
    this.step = step;
    round = step.round();
    if (round.getPublishedRun() != run || run == 0) {
      throw new Refusal(
          Code.ABORTED, "Run " + run + " is no longer the published one. Read the offer again.");
    }
    before = step.before.market(round.getMarket());
    answers = step.before.answers();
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
    Offered offered = answered.getOffered();
    if (!round.hasOffers()) {
      throw new Refusal(Code.FAILED_PRECONDITION, "The round asks for no answers.");
    }
    if (step.event.getActor().getRole() != Role.ROLE_COORDINATOR && isPastTheDeadline()) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "Answers closed at "
              + Protos.instant(round.getOffers().getAnswerDeadline())
              + ". Ask the coordinator to record yours.");
    }
    if (!canTake(offered, answered.getAnswer())) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "The applicant or the project has been withdrawn, so the offer no longer stands.");
    }
    record(offered, answered.getAnswer(), false);
    step.log(
        ChildName.format(round.getName(), "offers", offered.getApplicant()),
        "Answered "
            + RunMessages.word(answered.getAnswer())
            + " for the applicant "
            + Words.quote(offered.getApplicant())
            + (offered.getProject().isEmpty() ? "" : " to " + Words.quote(offered.getProject()))
            + " in run "
            + answered.getRun());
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
                        && isPastTheDeadline()
                        && canTake(offered, silence)
                        && answers.to(offered.getApplicant(), offered.getProject()).isEmpty())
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
    silent.forEach(offered -> record(offered, silence, true));
    movedUp.forEach(applicant -> market.drop(EntryKind.ENTRY_KIND_PLACEMENT, applicant));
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

  private boolean isPastTheDeadline() {
    return !Protos.instant(step.event.getTime())
        .isBefore(Protos.instant(round.getOffers().getAnswerDeadline()));
  }

  private boolean canTake(Offered offered, Answer answer) {
    return before.find(EntryKind.ENTRY_KIND_APPLICANT, offered.getApplicant()).isPresent()
        && (answer == Answer.ANSWER_LEAVE
            || before.find(EntryKind.ENTRY_KIND_PROJECT, offered.getProject()).isPresent());
  }

  private void record(Offered offered, Answer answer, boolean bySilence) {
    market.advance();
    if (answer == Answer.ANSWER_LEAVE) {
      market.drop(EntryKind.ENTRY_KIND_APPLICANT, offered.getApplicant());
    } else if (!yieldsToAPin(offered, answer)) {
      PlacementKind kind =
          answer == Answer.ANSWER_ACCEPT
              ? PlacementKind.PLACEMENT_KIND_FIXED
              : answer == Answer.ANSWER_HOLD
                  ? PlacementKind.PLACEMENT_KIND_HELD
                  : PlacementKind.PLACEMENT_KIND_DECLINED;
      market.replace(
          Entry.newBuilder()
              .setPlacement(
                  Placement.newBuilder()
                      .setApplicant(offered.getApplicant())
                      .setProject(offered.getProject())
                      .setKind(kind))
              .build());
    }
    round.setLastAnswer(round.getRevision());
    step.put(
        Keys.answer(step.stream, offered.getApplicant()),
        AnswerRecord.newBuilder()
            .setRun(round.getPublishedRun())
            .setProject(offered.getProject())
            .setAnswer(answer)
            .setBySilence(bySilence)
            .setTime(step.event.getTime())
            .setRevision(round.getRevision())
            .build());
  }

  /** A coordinator's fixed placement stays, unless it is the very place that is declined. */
  private boolean yieldsToAPin(Offered offered, Answer answer) {
    String ownEtag =
        answers
            .latest(offered.getApplicant())
            .map(said -> Long.toString(said.getRevision()))
            .orElse("");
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
