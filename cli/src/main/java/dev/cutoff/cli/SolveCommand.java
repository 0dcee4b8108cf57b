package dev.cutoff.cli;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.funding.EgalitarianFunding;
import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.search.Search;
import dev.cutoff.search.SearchResult;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
    name = "solve",
    description =
        "Gives the same outcome as run from the same libraries, with no broker: for quick"
            + " what-ifs.")
final class SolveCommand extends SolvingCommand {
  @Override
  Outcome solve(ReadMarket read, RunOptions options) {
    Frozen frozen = Frozen.of(read.spec(), options.freeze());
    Market market = frozen.market();
    Matching matching = options.goal().descend(market, new FlowOracle(market.constraints()));
    SearchReport search = null;
    if (options.goal().needsSearch()) {
      SearchResult result =
          Search.run(market, matching, options.goal(), options.timeLimit(), new SearchLines(err()));
      matching = result.matching();
      search = result.report();
    }
    Level stability = Audit.of(market, matching).require(Level.CUTOFF);
    List<Payment> payments =
        EgalitarianFunding.of(market.constraints(), matching.headCounts(market.projectCount()));
    return new Outcome(
        market,
        options,
        matching,
        stability,
        search,
        payments,
        Stream.concat(read.notices().stream(), frozen.notices().stream()).toList());
  }
}
