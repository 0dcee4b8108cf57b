package dev.cutoff.cli.markets;

import dev.cutoff.cli.command.Flags;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.ReadMarket;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for reading a market and drawing its lottery. */
public final class ReadFlags {
  @Mixin private FileFlags files = new FileFlags();

  @Option(
      names = "--unranked",
      paramLabel = "unacceptable|last|silent",
      description =
          "What becomes of applicants whom a project does not rank (default: unacceptable, or last"
              + " if there are no rankings). With silent, they come last only at projects that"
              + " ranked nobody.")
  private FreezeOptions.Unranked unranked = FreezeOptions.Unranked.AUTO;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the lottery that breaks ties (default: 0).")
  private long seed;

  public FreezeOptions freeze(FreezeOptions.Order order) {
    return new FreezeOptions(seed, order, unranked);
  }

  /** The market with the lottery drawn and the projects as listed. */
  public StatedMarket stated(ReadMarket read, boolean asStated, Subcommand command) {
    Frozen frozen = Frozen.of(read.spec(), freeze(FreezeOptions.Order.LISTED));
    for (String notice : Remarks.of(frozen.notices()).worded(Flags::of)) {
      // The lottery's notice on ties would be untrue where they fall in favour of a matching.
      command.notice(
          asStated
              ? notice.replace(
                  "by the lottery with seed",
                  "in favour of the matching, then by the lottery with seed")
              : notice);
    }
    return frozen.stated();
  }

  boolean readsTables(Path market) {
    return files.readsTables(market);
  }

  /** Has these columns of the applicants kept. */
  public void keep(List<String> headings) {
    files.keep(headings);
  }

  public ReadOptions options() {
    return files.options();
  }

  /** Reads a market, and prints how it was understood. */
  public ReadMarket read(Path market, Subcommand command) {
    return files.read(market, command);
  }
}
