package dev.cutoff.funding;

import dev.cutoff.core.funding.EgalitarianFunding;
import dev.cutoff.core.market.Market;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.FundingFound;
import dev.cutoff.events.v1.StoredFunding;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.work.Stage;
import dev.cutoff.platform.work.Task;
import dev.cutoff.wire.StoredResults;

/** Emits the egalitarian funding of a run's final matching. */
final class FundingStage implements Stage {
  @Override
  public void carryOut(Task task) {
    Market market = task.market().drawn();
    StoredFunding funding =
        StoredResults.encode(
            EgalitarianFunding.of(
                market.constraints(), market.constraints().headCounts(task.matching())));
    EventLog.Append append = task.append();
    append.commit(
        Event.newBuilder()
            .setFundingFound(
                FundingFound.newBuilder()
                    .setRun(task.job().getRun())
                    .setMatchingDigest(task.job().getMatching().getPayload().getDigest())
                    .setFunding(append.attach(funding))));
  }
}
