package dev.cutoff.cli.markets;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Overview;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.Pass;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.sheet.Workbook;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code check}: how the files were read, and what looks wrong in them. */
@Command(
    name = "check",
    description =
        "Says what was understood of a market, and where ties or silent projects cost places.")
public final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "MARKET", description = "A folder of CSV files, or a workbook.")
  private Path market = Path.of("");

  @Mixin private AfterFlag after = new AfterFlag();
  @Mixin private ReadFlags reading = new ReadFlags();

  @Override
  public Integer call() {
    ReadMarket read = after.applyTo(this::read, this);
    ReadingLines.of(read.reading()).forEach(out()::println);
    StatedMarket stated = reading.stated(read, false, this);
    Overview.of(stated).forEach(out()::println);
    try {
      Pass pass =
          new Pass(
              stated,
              new RunOptions(
                  Goal.CUTOFF,
                  RunOptions.DEFAULT_TIME_LIMIT,
                  reading.freeze(FreezeOptions.Order.LISTED)));
      if (stated.lists().hasTies() || stated.silentProjects().length > 0) {
        print(pass.descend().remarks());
      }
    } finally {
      warnings(read.warnings());
    }
    return Exit.DONE;
  }

  /** A refusal is easier to settle beside what was understood until then. */
  private ReadMarket read() {
    try {
      return reading.read(market, this);
    } catch (BadInput refusal) {
      List<InputFile> files = InputFile.allAt(market);
      if (files.size() > 1 || files.stream().anyMatch(Workbook::isWorkbook)) {
        ReadingLines.of(MarketReader.reading(files, reading.options())).forEach(out()::println);
        out().flush();
      }
      throw refusal;
    }
  }
}
