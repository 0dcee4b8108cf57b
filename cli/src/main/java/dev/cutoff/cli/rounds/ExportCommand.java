package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.write.MarketFiles;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code export}: a round's market, as files. */
@Command(
    name = "export",
    description = "Downloads a round's market as it stands, as plain CSV files.")
public final class ExportCommand extends Subcommand {
  @Mixin private RoundFlags round = new RoundFlags();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the files.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    MarketFiles.checkTarget(folder);
    try (CutoffClient client = round.server.connect(this)) {
      MarketSpec market = client.exportMarket(client.round(round.id())).spec();
      MarketFiles.write(market, folder);
      out()
          .println(
              "Wrote "
                  + Words.count(market.applicants().size(), "applicant")
                  + " and "
                  + Words.count(market.projects().size(), "project")
                  + " to "
                  + folder
                  + ".");
      return Exit.DONE;
    }
  }
}
