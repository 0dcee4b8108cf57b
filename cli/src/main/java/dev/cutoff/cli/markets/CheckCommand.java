package dev.cutoff.cli.markets;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.Incentives;
import dev.cutoff.core.outcome.Overview;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.internal.UsualGoal;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.internal.advice.SavedAnswers;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code check}: how the files were read, and what looks wrong in them. */
@Command(
    name = "check",
    description =
        "Says what was understood of a market, where ties or silent projects cost places, and whom"
            + " the order of the rows affects. At a terminal, it asks about what it cannot settle,"
            + " and saves the answers beside the market.")
public final class CheckCommand extends Subcommand {
  private static final Duration LONGEST_TRIAL = Duration.ofSeconds(5);

  @Parameters(
      paramLabel = "MARKET",
      description = "A folder of CSV files, a workbook, or one file of choices.")
  private Path market = Path.of("");

  @Mixin private AfterFlag after = new AfterFlag();
  @Mixin private ReadFlags reading = new ReadFlags();

  @Override
  public Integer call() {
    if (reading.readsTables(market)) {
      terminal().ifPresent(terminal -> new Asking(terminal, this).about(market, reading.options()));
    }
    ReadMarket read = after.applyTo(this::read, this);
    ReadingLines.of(read.reading()).forEach(out()::println);
    StatedMarket stated = reading.stated(read, false, this);
    Overview.of(stated).forEach(out()::println);
    UsualGoal usual = UsualGoal.of(read.spec(), null, null, false);
    notices(usual.notices());
    try {
      Pass pass =
          new Pass(
              stated,
              new RunOptions(
                      usual.goal(),
                      RunOptions.DEFAULT_TIME_LIMIT,
                      reading.freeze(FreezeOptions.Order.LISTED))
                  .withObjective(usual.objective()));
      if (stated.lists().hasTies()
          || stated.silentProjects().length > 0
          || !Incentives.shared(stated.lists().drawn().constraints()).isEmpty()) {
        Halt.unless(Halt.after(LONGEST_TRIAL), pass::descend)
            .ifPresentOrElse(
                trial -> print(trial.remarks()),
                () ->
                    out()
                        .println(
                            "A trial run would take more than "
                                + LONGEST_TRIAL.toSeconds()
                                + " seconds, so what ties, silent projects and the order of the"
                                + " rows cost is left for solve to say."));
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
      List<InputFile> files = SavedAnswers.withFilesAt(market);
      if (reading.readsTables(market)) {
        printReading(files);
      }
      throw refusal;
    }
  }

  private void printReading(List<InputFile> files) {
    try {
      ReadingLines.of(MarketReader.reading(files, reading.options())).forEach(out()::println);
    } catch (BadInput unlisted) {
      // The refusal itself says why.
    }
    out().flush();
  }
}
