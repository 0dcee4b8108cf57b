package dev.cutoff.funding;

import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.market.Market;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.FundingFound;
import dev.cutoff.events.v1.StoredFunding;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.work.Stage;
import dev.cutoff.platform.work.Task;
import dev.cutoff.wire.StoredResults;
import java.util.List;

/** Emits the egalitarian funding of a run's final matching. */
final class FundingStage implements Stage {
  @Override
  public void carryOut(Task task) {
    Market market = task.market().drawn();
    List<JournalLine> booked = task.booked();
    Funding found = Funding.of(market, task.matching(), booked);
    StoredFunding funding =
        StoredResults.encode(
            found.payments(),
            Funding.followsFromHeadCounts(market.constraints(), booked)
                ? List.of()
                : found.journal());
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
