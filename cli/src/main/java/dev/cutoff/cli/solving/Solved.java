package dev.cutoff.cli.solving;

import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.search.SearchResult;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A pass that was taken to its end in this process. */
record Solved(Settled settled, @Nullable SearchReport search, List<String> advice) {
  /** The search itself is the caller's, who may show its progress or shorten its time. */
  static Solved of(
      StatedMarket stated, RunOptions options, BiFunction<Pass, Matching, SearchResult> search) {
    Pass pass = new Pass(stated, options);
    Settled start = pass.descend();
    if (!options.goal().needsSearch()) {
      return new Solved(start, null, start.remarks());
    }
    SearchResult found = search.apply(pass, start.matching());
    Settled end = pass.finish(found.matching());
    return new Solved(
        end, found.report().plus(end.matching().size() - found.matching().size()), start.remarks());
  }
}
