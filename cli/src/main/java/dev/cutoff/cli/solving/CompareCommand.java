package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.read.SavedJournal;
import dev.cutoff.files.read.SavedOutcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code compare}: ways to allocate one market, side by side. */
@Command(
    name = "compare",
    description =
        "Shows how the totals changed between two outcomes, who moved, and which payments changed."
            + " Given one market instead, runs every goal that fits it, within one --time-limit for"
            + " all.")
public final class CompareCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "BEFORE|MARKET",
      description = "An outcome's folder, or a market.")
  private Path beforeFolder = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "AFTER",
      description = "Another outcome's folder.")
  private @Nullable Path afterFolder;

  @Mixin private PassFlags pass = new PassFlags();

  @Option(names = "--json", description = "Prints JSON, for scripts.")
  private boolean json;

  @Override
  public Integer call() {
    if (afterFolder == null) {
      compareGoals();
    } else if (flagCount() > (json ? 1 : 0)) {
      throw misuse(
          "The flags are for comparing goals on one market. Leave them out to compare two"
              + " outcomes.");
    } else {
      compareOutcomes(afterFolder);
    }
    return Exit.DONE;
  }

  private void compareGoals() {
    if (Files.isDirectory(beforeFolder.resolve("market"))
        && Files.exists(beforeFolder.resolve("assignments.csv"))) {
      throw misuse(
          beforeFolder
              + " is an outcome. Add a second one to compare it with; or give a market, such as "
              + beforeFolder.resolve("stated")
              + ", to compare the goals.");
    }
    pass.check(Goal.BEST, this);
    ReadMarket read = pass.read(beforeFolder, this);
    RunOptions options = pass.options(pass.usualGoal(read.spec(), Goal.BEST));
    Frozen frozen = Frozen.of(read.spec(), options.freeze());
    notices(frozen.notices());
    GoalTable table = new GoalTable(frozen.stated(), options, err());
    print(json ? List.of(CompareJson.ofGoals(table)) : table.lines());
    warnings(read.warnings());
  }

  private void compareOutcomes(Path later) {
    SavedOutcome before = SavedOutcome.read(beforeFolder, this::notice);
    SavedOutcome after = SavedOutcome.read(later, this::notice);
    Comparison comparison = Comparison.of(before.allocation(), after.allocation());
    Optional<List<Books.Change>> journal =
        before.market().constraints().hasMoney() || after.market().constraints().hasMoney()
            ? Optional.of(Books.changes(SavedJournal.read(beforeFolder), SavedJournal.read(later)))
            : Optional.empty();
    if (json) {
      out().println(CompareJson.ofOutcomes(comparison, journal.orElse(List.of())));
      return;
    }
    comparison
        .headlines()
        .forEach(
            headline ->
                out()
                    .println(
                        headline.label()
                            + ": "
                            + headline.value().apply(comparison.before())
                            + " -> "
                            + headline.value().apply(comparison.after())));
    out().println(comparison.summary());
    comparison
        .changes()
        .forEach(
            change ->
                out()
                    .println(
                        change.applicant()
                            + " "
                            + change.words()
                            + ": "
                            + Placement.describe(change.before())
                            + " -> "
                            + Placement.describe(change.after())));
    journal.ifPresent(
        lines -> {
          out().println(Books.summary(lines));
          lines.forEach(line -> out().println(line.describe()));
        });
  }
}
