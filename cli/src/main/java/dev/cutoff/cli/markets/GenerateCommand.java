package dev.cutoff.cli.markets;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.write.MarketFiles;
import dev.cutoff.files.write.MarketListings;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code generate}: a fictional market from a seed. */
@Command(name = "generate", description = "Writes a synthetic market.")
public final class GenerateCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A folder that holds no market yet.")
  private Path folder = Path.of("");

  @Option(
      names = "--applicants",
      paramLabel = "N",
      required = true,
      description = "How many applicants.")
  private int applicants;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same market (default: 0).")
  private long seed;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "budgets (default), regions, classic or mixed.")
  private Recipe.Kind kind = Recipe.Kind.BUDGETS;

  @Option(
      names = "--projects",
      paramLabel = "N",
      description = "How many projects (default: a quarter of the applicants).")
  private @Nullable Integer projects;

  @Option(
      names = "--choices",
      paramLabel = "N",
      description = "The length of each applicant's list (default: 6).")
  private int choices = Recipe.DEFAULT_CHOICES;

  @Option(
      names = "--pool",
      paramLabel = "N",
      description = "How many projects draw on one pool of supervisors (default: 60).")
  private int pool = Recipe.DEFAULT_POOL;

  @Override
  public Integer call() {
    int projectCount = requireNonNullElse(projects, Recipe.of(kind, applicants, seed).projects());
    new TreeMap<>(
            Map.of(
                "--applicants",
                applicants,
                "--projects",
                projectCount,
                "--choices",
                choices,
                "--pool",
                pool))
        .forEach(
            (flag, value) -> {
              if (value < 1) {
                throw misuse(flag + " is " + value + ". Use 1 or more.");
              }
            });
    MarketFiles.checkTarget(folder);
    Market market =
        Frozen.of(
                Generator.generate(new Recipe(kind, applicants, projectCount, choices, pool, seed)),
                FreezeOptions.DEFAULT)
            .market();
    MarketFiles.write(MarketListings.of(market), folder);
    out()
        .println(
            "Wrote "
                + Words.count(applicants, "applicant")
                + " and "
                + Words.count(projectCount, "project")
                + " to "
                + folder
                + ".");
    return Exit.DONE;
  }
}
