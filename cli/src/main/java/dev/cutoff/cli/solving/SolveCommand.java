package dev.cutoff.cli.solving;

import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.search.Search;
import dev.cutoff.search.SearchResult;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code solve}: files in, outcome out, with no server. */
@Command(
    name = "solve",
    description =
        "Gives the same outcome as run from the same libraries, with no broker: for quick"
            + " what-ifs.")
public class SolveCommand extends SolvingCommand {
  @Override
  public Outcome solve(ReadMarket read, RunOptions options, List<JournalLine> booked) {
    Frozen frozen = Frozen.of(read.spec(), options.freeze(), options.goal().tieBreak());
    Solved solved =
        Solved.of(
            frozen.stated(),
            options,
            (pass, start) -> search(pass.market(), start, pass.optionsForSearch()));
    Market market = solved.settled().witness();
    Matching matching = solved.settled().matching();
    Funding funding = Funding.of(market, matching, booked);
    return new Outcome(
            market,
            options,
            matching,
            solved.settled().stability(),
            solved.search(),
            funding.payments(),
            Remarks.of(read.notices()).plus(frozen.notices()),
            frozen.stated(),
            solved.advice(),
            read.warnings())
        .withJournal(funding.journal());
  }

  private SearchResult search(TiedMarket lists, Matching start, RunOptions options) {
    SearchLines lines =
        new SearchLines(err(), options.goal().tieBreak() == TieBreak.LOTTERY && lists.hasTies());
    try (Interrupt interrupt = new Interrupt(err())) {
      interrupt.onFirst(lines::stop);
      return Search.run(lists, start, options, lines);
    }
  }
}
