package dev.cutoff.cli;

import dev.cutoff.core.outcome.Overview;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Says what was understood of a market, without solving it.")
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "MARKET", description = "A folder of CSV files, or a workbook.")
  private Path market = Path.of("");

  @Mixin private ReadFlags reading = new ReadFlags();

  @Override
  public Integer call() {
    Overview.of(reading.readStrict(market, this)).forEach(out()::println);
    return Exit.DONE;
  }
}
