package dev.cutoff.cli;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.AuditReport;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.read.MatchingReader;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Judges any matching. Prints the level that it reaches, then the evidence against the"
            + " next.")
final class VerifyCommand extends Subcommand {
  private static final int MOST_EVIDENCE = 1_000;

  @Parameters(
      index = "0",
      paramLabel = "MARKET",
      description = "A folder of CSV files, or a workbook.")
  private Path marketPath = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "ASSIGNMENTS.csv",
      description = "A table with the columns applicant and project.")
  private Path assignments = Path.of("");

  @Option(
      names = "--level",
      paramLabel = "LEVEL",
      description = "Exit with 1 below this level: fair, weak, cutoff (default) or strong.")
  private Level due = Level.CUTOFF;

  @Mixin private ReadFlags reading = new ReadFlags();

  @Override
  public Integer call() {
    Market market = reading.readStrict(marketPath, this);
    Matching matching =
        MatchingReader.read(InputFile.of(assignments), market, reading.options(), this::notice);
    AuditReport report = Audit.of(market, matching, Audit.OutsideRules.NONE, MOST_EVIDENCE);
    out().println(Words.lower(report.level()));
    report.evidence().forEach(finding -> out().println(finding.text()));
    if (report.evidence().size() == MOST_EVIDENCE) {
      notice("Only the first " + MOST_EVIDENCE + " findings are listed.");
    }
    return report.level().reaches(due) ? Exit.DONE : Exit.NO;
  }
}
