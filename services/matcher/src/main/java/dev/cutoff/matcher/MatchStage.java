package dev.cutoff.matcher;

import static java.util.stream.Collectors.joining;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Job;
import dev.cutoff.events.v1.MatchingFound;
import dev.cutoff.events.v1.StoredMarket;
import dev.cutoff.platform.Headroom;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.view.View;
import dev.cutoff.platform.work.HopelessJob;
import dev.cutoff.platform.work.Stage;
import dev.cutoff.platform.work.Task;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.view.Booked;
import dev.cutoff.round.view.Results;
import dev.cutoff.round.view.RunInput;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.StoredResults;
import dev.cutoff.wire.internal.RemarkMessages;
import java.time.Duration;
import java.util.List;

/**
 * Freezes a run's market, descends against the feasibility service, and emits the audited result.
 */
record MatchStage(
    View view, Headroom headroom, FeasibilityServiceGrpc.FeasibilityServiceStub feasibility)
    implements Stage {
  private static final int FAULTS_NAMED = 10;
  private static final Duration WAIT_FOR_ROOM = Duration.ofMillis(100);

  @Override
  public boolean isReady() {
    return view.isReady();
  }

  @Override
  public void carryOut(Task task) {
    Job job = task.job();
    RoundState round = new RoundState(view.current(task.stream()), task.stream());
    RunRecord run = round.run(job.getRun()).orElse(RunRecord.getDefaultInstance());
    if (run.getRun().getState() != RunState.RUN_STATE_MATCHING
        || !run.getId().equals(job.getRunId())) {
      return;
    }
    headroom
        .refusal(run.getFootprint())
        .ifPresent(
            reason -> {
              throw new HopelessJob(reason);
            });
    try (Headroom.Claim claim = headroom.claim()) {
      while (!claim.tryAdd(run.getFootprint())) {
        Halt.check();
        Uninterruptibles.sleepUninterruptibly(WAIT_FOR_ROOM);
      }
      match(task, round, run);
    }
  }

  private void match(Task task, RoundState round, RunRecord run) {
    RunOptions options = RunMessages.decode(run.getRun().getOptions());
    Goal goal = options.goal();
    MarketSpec spec = checked(new RunInput(round, run, Results.forOneJob()));
    Frozen frozen = Frozen.of(spec, options.freeze(), goal.tieBreak());
    try (RemoteOracle oracle =
        new RemoteOracle(Tracing.passedOn(feasibility), frozen.market().constraints())) {
      Pass pass = new Pass(frozen.stated(), options, oracle, oracle.hasOwnRules());
      Settled settled = pass.descend();
      Market witness = settled.witness();
      oracle.confirmMoney(witness.constraints(), settled.matching());
      EventLog.Append append = task.append();
      MatchingFound.Builder found =
          MatchingFound.newBuilder()
              .setRun(run.getNumber())
              .setResult(Task.attachAudited(append, settled))
              .setMarket(append.attach(stored(witness, pass.market())))
              .setApplicants(witness.applicantCount())
              .addAllNotices(frozen.notices())
              .addAllAdvice(settled.remarks())
              .addAllRemarks(
                  RemarkMessages.encode(Remarks.of(frozen.notices()).plus(settled.remarks())));
      if (goal.has(Goal.Trait.RANKS_BY_BAND)) {
        found.setOverruled(
            new Allocation(frozen.stated(), witness, settled.matching(), goal.tieBreak())
                .overruled());
      }
      if (goal.needsSearch()
          && (options.placeLeftovers()
              || options.evensLoads()
              || options.spread()
              || hasRules(frozen.stated()))) {
        found.setStated(append.attach(MarketEncoder.whole(spec.withoutProse())));
      }
      List<JournalLine> booked = Booked.of(round, run);
      if (!booked.isEmpty()) {
        found.setBooked(append.attach(StoredResults.encode(List.of(), booked)));
      }
      append.commit(Event.newBuilder().setMatchingFound(found));
    } catch (CannotSolve refusal) {
      throw new HopelessJob(refusal.reason());
    }
  }

  /** The witness, with the ties of the market in force as long as it is that market's draw. */
  private static StoredMarket stored(Market witness, TiedMarket inForce) {
    return witness.equals(inForce.drawn())
        ? StoredResults.encode(inForce)
        : StoredResults.encode(witness);
  }

  private static boolean hasRules(StatedMarket stated) {
    return !stated.terms().isEmpty()
        || stated.lists().hasRules()
        || stated.lists().drawn().constraints().hasRulesAboutPeople();
  }

  private static MarketSpec checked(RunInput input) {
    List<Fault> faults = input.faults();
    if (!faults.isEmpty()) {
      throw new HopelessJob(
          "The market has "
              + Words.count(faults.size(), "fault")
              + ". "
              + faults.stream().limit(FAULTS_NAMED).map(Fault::message).collect(joining(" ")));
    }
    return input.spec();
  }
}
