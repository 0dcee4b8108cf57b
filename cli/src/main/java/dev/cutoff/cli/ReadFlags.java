package dev.cutoff.cli;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a market's files leave open. */
final class ReadFlags {
  @Option(
      names = "--cells",
      paramLabel = "ranks|scores",
      description = "What the cells of a grid hold: ranks (low is good) or scores (high is good).")
  private ReadOptions.@Nullable Cells cells;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where a number such as 7.500 could be read two ways.")
  private ReadOptions.@Nullable DecimalMark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode, such as windows-1251.")
  private @Nullable Charset encoding;

  @Option(
      names = "--unranked",
      paramLabel = "unacceptable|last",
      description =
          "What becomes of applicants whom a project does not rank (default: unacceptable, or last"
              + " if there are no rankings).")
  private FreezeOptions.Unranked unranked = FreezeOptions.Unranked.AUTO;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the lottery that breaks ties (default: 0).")
  private long seed;

  ReadOptions options() {
    return new ReadOptions(cells, decimal, encoding, ReadOptions.Limits.DEFAULT);
  }

  FreezeOptions freeze(FreezeOptions.Order order) {
    return new FreezeOptions(seed, order, unranked);
  }

  /** Reads a market, and prints how it was understood. */
  ReadMarket read(Path market, Subcommand command) {
    ReadMarket read = MarketReader.read(market, options());
    read.notices().forEach(command::notice);
    return read;
  }

  /** The same, with ties broken and the projects as listed. */
  Market readStrict(Path market, Subcommand command) {
    Frozen frozen = Frozen.of(read(market, command).spec(), freeze(FreezeOptions.Order.LISTED));
    frozen.notices().forEach(command::notice);
    return frozen.market();
  }
}
