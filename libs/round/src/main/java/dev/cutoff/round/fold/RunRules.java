package dev.cutoff.round.fold;

import com.google.protobuf.Empty;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.HistoryRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.cache.v1.WithdrawalRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.FundingFound;
import dev.cutoff.events.v1.MatchingFound;
import dev.cutoff.events.v1.MatchingResult;
import dev.cutoff.events.v1.PassPublished;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.events.v1.PayloadPlace;
import dev.cutoff.events.v1.RunCancelled;
import dev.cutoff.events.v1.RunFailed;
import dev.cutoff.events.v1.RunPublished;
import dev.cutoff.events.v1.RunRequested;
import dev.cutoff.events.v1.SearchFinished;
import dev.cutoff.events.v1.SearchProgressed;
import dev.cutoff.events.v1.StoredFunding;
import dev.cutoff.events.v1.TryNoted;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.SearchStatus;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;

/**
 * The fold's rules for runs. A result counts only while the run is at its stage, and moves the run
 * on: so of duplicate results the first is kept, and every run ends once.
 */
final class RunRules {
  private RunRules() {}

  static void request(Step step, RunRequested requested) {
    step.checkMarketEtag(requested.getMarketEtag());
    int follows = requested.getFollows();
    if (follows != 0
        && existing(step, follows).getRun().getState() != RunState.RUN_STATE_SUCCEEDED) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "Run "
              + follows
              + " has not succeeded, so it has no places to hold. Follow one that has.");
    }
    RoundRecord.Builder round = step.round();
    round.setRuns(round.getRuns() + 1);
    Run.Builder run =
        Run.newBuilder()
            .setName(step.roundName().run(round.getRuns()).toString())
            .setOptions(requested.getOptions())
            .setFollows(follows == 0 ? "" : step.roundName().run(follows).toString())
            .addAllNotices(round.getImportNoticesList())
            .addAllWarnings(round.getImportWarningsList())
            .addAllRemarks(round.getImportRemarksList())
            .setState(RunState.RUN_STATE_MATCHING)
            .setMarketEtag(Long.toString(round.getMarket().getRevision()))
            .setCreateTime(step.event.getTime());
    step.log(
        run.getName(),
        "Started run "
            + round.getRuns()
            + " with the goal "
            + RunMessages.word(run.getOptions().getGoal())
            + (follows == 0 ? "" : ", following run " + follows));
    step.put(Keys.runId(step.stream, step.key.id()), Empty.getDefaultInstance());
    if (requested.getBookedCount() > 0) {
      step.put(
          Keys.booked(step.stream, round.getRuns()),
          StoredFunding.newBuilder().addAllJournal(requested.getBookedList()).build());
    }
    save(
        step,
        RunRecord.newBuilder()
            .setId(step.key.id())
            .setNumber(round.getRuns())
            .setFrozen(round.getMarket())
            .setFootprint(round.getFootprint())
            .setFromFacts(requested.getFromFacts())
            .setSilence(requested.getSilence())
            .setRevision(round.getRevision())
            .setTold(round.getLastPublishedRun())
            .setRun(run));
  }

  static void match(Step step, MatchingFound found) {
    RunRecord.Builder record =
        at(step, found.getRun(), RunState.RUN_STATE_MATCHING)
            .setMarket(place(step, found.getMarket()));
    if (found.hasStated()) {
      record.setStated(place(step, found.getStated()));
    }
    if (found.hasBooked()) {
      record.setBooked(place(step, found.getBooked()));
    }

    record
        .getRunBuilder()
        .setApplicants(found.getApplicants())
        .addAllNotices(found.getNoticesList())
        .addAllAdvice(found.getAdviceList())
        .addAllRemarks(found.getRemarksList())
        .setOverruled(found.getOverruled())
        .setMatchTime(step.event.getTime())
        .setState(
            RunMessages.goalOf(record.getRun().getOptions()).needsSearch()
                ? RunState.RUN_STATE_SEARCHING
                : RunState.RUN_STATE_FUNDING);
    keep(step, record, found.getResult());
  }

  static void progress(Step step, SearchProgressed progress) {
    RunRecord.Builder record = at(step, progress.getRun(), RunState.RUN_STATE_SEARCHING);
    if (progress.hasKept()) {
      // Only what the search's last worker is sure to find in the log may be shown.
      place(step, progress.getKept());
    }
    if (progress.getNeverBack()
        && (record.getRun().getStopRequested()
            || progress.getPlaced() < record.getRun().getPlaced())) {
      return;
    }
    record
        .getRunBuilder()
        .setPlaced(progress.getPlaced())
        .setSearch(SearchStatus.newBuilder().setBound(progress.getBound()));
    save(step, record);
  }

  /** Workers read these from the log. The fold only refuses those that belong to no stage. */
  static void noteTry(Step step, TryNoted noted) {
    at(step, noted.getRun(), noted.getStage());
  }

  static void finishSearch(Step step, SearchFinished finished) {
    RunRecord.Builder record = at(step, finished.getRun(), RunState.RUN_STATE_SEARCHING);
    if (finished.hasWitness()) {
      record.setMarket(place(step, finished.getWitness()));
    }
    record
        .getRunBuilder()
        .setSearch(finished.getStatus())
        .setSearchTime(step.event.getTime())
        .setState(RunState.RUN_STATE_FUNDING);
    keep(step, record, finished.getResult());
  }

  static void fund(Step step, FundingFound found) {
    RunRecord.Builder record = at(step, found.getRun(), RunState.RUN_STATE_FUNDING);
    if (!record.getMatching().getPayload().getDigest().equals(found.getMatchingDigest())) {
      throw new Refusal(Code.FAILED_PRECONDITION, "The funding is for another matching.");
    }
    end(step, record.setFunding(place(step, found.getFunding())), RunState.RUN_STATE_SUCCEEDED);
  }

  static void fail(Step step, RunFailed failed) {
    RunRecord.Builder record = at(step, failed.getRun(), failed.getStage());
    record.getRunBuilder().setFailure(failed.getReason()).addAllRemarks(failed.getRemarksList());
    end(step, record, RunState.RUN_STATE_FAILED);
  }

  static void cancel(Step step, RunCancelled cancelled) {
    RunRecord.Builder record = running(step, cancelled.getRun());
    if (cancelled.getKeepBest()) {
      record.getRunBuilder().setStopRequested(true);
      step.log(record.getRun().getName(), "Stopped the search of run " + record.getNumber());
      save(step, record);
    } else {
      end(step, record, RunState.RUN_STATE_CANCELLED);
    }
  }

  static void publishPass(Step step, PassPublished pass) {
    RoundRecord.Builder round = step.round();
    if (pass.getRevision() != round.getRevision() - 1) {
      throw Refusal.stale("round");
    }
    Answer silence = existing(step, pass.getRun()).getSilence();
    if (pass.getSilentCount() > 0) {
      OfferRules offers = new OfferRules(step, round.getPublishedRun());
      pass.getSilentList().forEach(offered -> offers.recordSilence(offered, silence));
    }
    pass.getMovedList().forEach(step.answers::end);
    pass.getOutgrownList()
        .forEach(
            applicant ->
                MarketRules.whateverTheStage(step)
                    .drop(
                        EntryKind.ENTRY_KIND_PLACEMENT,
                        applicant,
                        WithdrawalRecord.Cause.CAUSE_OUTGROWN));
    RunPublished.Builder published = RunPublished.newBuilder().setRun(pass.getRun());
    show(
        step,
        pass.hasOffers() ? published.setOffers(pass.getOffers()).build() : published.build(),
        pass.getSilentCount() == 0
            ? ""
            : "; took the silence of "
                + Words.count(pass.getSilentCount(), "applicant")
                + " in run "
                + round.getPublishedRun()
                + " as "
                + RunMessages.word(silence));
  }

  static void publish(Step step, RunPublished published) {
    RunRecord record = existing(step, published.getRun());
    RoundRecord.Builder round = step.round();
    if (record.getRun().getState() != RunState.RUN_STATE_SUCCEEDED
        || (published.getWithdraw() && round.getPublishedRun() != record.getNumber())) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "Run "
              + record.getNumber()
              + (published.getWithdraw()
                  ? " is not the published one."
                  : " has not succeeded, so it cannot be published."));
    }
    if (published.hasReplaces() && published.getReplaces() != round.getLastPublishedRun()) {
      throw new Refusal(
          Code.ABORTED,
          "Run "
              + round.getLastPublishedRun()
              + " has been published meanwhile. Compare with it, then publish again.");
    }
    if (!published.getWithdraw()) {
      OfferRules.checkKnowsAllAnswers(round, record);
    }
    show(step, published, "");
  }

  private static void show(Step step, RunPublished published, String more) {
    RunRecord record = existing(step, published.getRun());
    RoundRecord.Builder round = step.round();
    round.setPublishedRun(published.getWithdraw() ? 0 : record.getNumber());
    round.clearOffers();
    if (!published.getWithdraw()) {
      round.setLastPublishedRun(record.getNumber());
      if (published.hasOffers()) {
        round.setOffers(published.getOffers());
      }
    }
    if (Openings.hasStages(round.getSettings())) {
      round
          .setSettingsRevision(round.getRevision())
          .getSettingsBuilder()
          .setStage(
              published.getWithdraw()
                  ? RoundStage.ROUND_STAGE_MATCHING
                  : RoundStage.ROUND_STAGE_RESULTS);
    }
    step.log(
        record.getRun().getName(),
        (published.getWithdraw() ? "Withdrew run " : "Published run ")
            + record.getNumber()
            + (round.hasOffers()
                ? ", asking for answers by "
                    + Protos.instant(round.getOffers().getAnswerDeadline())
                    + "; silence means "
                    + RunMessages.word(round.getOffers().getSilence())
                : "")
            + more);
    step.changesNothingIfRoundIsSame();
  }

  private static RunRecord existing(Step step, int number) {
    return step.before
        .run(number)
        .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "The round has no run " + number + "."));
  }

  private static RunRecord.Builder running(Step step, int number) {
    RunRecord record = existing(step, number);
    if (RunMessages.hasEnded(record.getRun())) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "Run " + number + " has ended as " + RunMessages.word(record.getRun().getState()) + ".");
    }
    return record.toBuilder();
  }

  private static RunRecord.Builder at(Step step, int number, RunState stage) {
    RunRecord.Builder record = running(step, number);
    if (record.getRun().getState() != stage || !record.getId().equals(step.event.getRunId())) {
      throw new Refusal(Code.FAILED_PRECONDITION, "The event is for another run or stage.");
    }
    return record;
  }

  private static void keep(Step step, RunRecord.Builder record, MatchingResult result) {
    record
        .setMatching(place(step, result.getMatching()))
        .getRunBuilder()
        .setPlaced(result.getPlaced())
        .setStability(result.getStability());
    save(step, record);
  }

  private static PayloadPlace place(Step step, Payload payload) {
    return step
        .state
        .find(Keys.place(step.stream, payload.getId()), PayloadPlace.parser())
        .filter(place -> new ChunkedBytes(step.state, step.stream, payload).isWhole())
        .orElseThrow(Fold::missingChunk)
        .toBuilder()
        .setPayload(payload)
        .build();
  }

  private static void end(Step step, RunRecord.Builder record, RunState state) {
    record.getRunBuilder().setState(state).setEndTime(step.event.getTime());
    step.log(
        record.getRun().getName(),
        "Run " + record.getNumber() + " ended as " + RunMessages.word(state),
        HistoryRecord.newBuilder().setChange(ChangeKinds.ofEnd(state)));
    save(step, record);
  }

  private static void save(Step step, RunRecord.Builder record) {
    step.put(Keys.run(step.stream, record.getNumber()), record.build());
    String active = Keys.activeRun(step.roundName().run(record.getNumber()));
    if (RunMessages.hasEnded(record.getRun())) {
      step.remove(active);
    } else {
      step.put(
          active,
          Run.newBuilder()
              .setName(record.getRun().getName())
              .setCreateTime(record.getRun().getCreateTime())
              .setState(record.getRun().getState())
              .setOptions(record.getRun().getOptions())
              .build());
    }
    step.verdict.setRun(record.getNumber());
    if (step.before
        .run(record.getNumber())
        .filter(old -> old.getRun().getState() == record.getRun().getState())
        .isEmpty()) {
      step.verdict.setStageDue(record.getRun().getState());
    }
  }
}
