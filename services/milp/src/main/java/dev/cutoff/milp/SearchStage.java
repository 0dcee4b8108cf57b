package dev.cutoff.milp;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.SearchFinished;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.work.HopelessJob;
import dev.cutoff.platform.work.Stage;
import dev.cutoff.platform.work.Task;
import dev.cutoff.search.Search;
import dev.cutoff.search.SearchResult;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.StoredResults;

/** Searches on from the matcher's result, and emits the audited best. */
final class SearchStage implements Stage {
  @Override
  public void carryOut(Task task) {
    try {
      search(task);
    } catch (CannotSolve refusal) {
      throw new HopelessJob(refusal.reason());
    }
  }

  private static void search(Task task) {
    RunOptions options = RunMessages.decode(task.job().getOptions());
    Pass pass =
        task.stated()
            .map(spec -> new Pass(Frozen.of(spec, options.freeze()).stated(), options))
            .orElse(null);
    TiedMarket market = pass == null ? task.market() : pass.market();
    Matching start = task.matching();

    // Every try begins at the same start, so that one that runs to its end gives the same result.
    RunMonitor monitor = new RunMonitor(task, start);
    SearchResult own = Search.run(market, start, options, monitor);
    if (task.isAbandoned()) {
      return;
    }
    Shown shown = monitor.shown();
    SearchResult result =
        Search.atLeast(
            own, shown.matching().orElse(own.matching()), shown.bound(), market, options);
    EventLog.Append append = task.append();
    SearchFinished.Builder finished =
        pass == null
            ? asFound(append, result, market, options.goal())
            : settled(append, result, pass);
    append.commit(Event.newBuilder().setSearchFinished(finished.setRun(task.job().getRun())));
  }

  /** For a market without rules or leftovers, whose lists are all that the audit needs. */
  private static SearchFinished.Builder asFound(
      EventLog.Append append, SearchResult result, TiedMarket market, Goal goal) {
    Matching found = result.matching();
    Market witness = goal.witness(market, found);
    SearchFinished.Builder finished =
        SearchFinished.newBuilder()
            .setStatus(RunMessages.encode(result.report()))
            .setResult(Task.attachAudited(append, market, found, Audit.of(witness, found)));
    if (goal.tieBreak() != TieBreak.LOTTERY && market.hasTies()) {
      finished.setWitness(append.attach(StoredResults.encode(witness)));
    }
    return finished;
  }

  private static SearchFinished.Builder settled(
      EventLog.Append append, SearchResult result, Pass pass) {
    Settled settled = pass.finish(result.matching());
    int leftovers = settled.matching().size() - result.matching().size();
    return SearchFinished.newBuilder()
        .setStatus(RunMessages.encode(result.report().plus(leftovers)))
        .setResult(Task.attachAudited(append, settled))
        .setWitness(append.attach(StoredResults.encode(settled.witness())));
  }
}
