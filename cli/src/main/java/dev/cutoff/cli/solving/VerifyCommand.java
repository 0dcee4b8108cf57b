package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.markets.AfterFlag;
import dev.cutoff.cli.markets.ReadFlags;
import dev.cutoff.core.audit.AuditReport;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.StatedAudit;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.round.Leftovers;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.read.MatchingReader;
import dev.cutoff.files.read.ReadMarket;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code verify}: audits a matching from any source. */
@Command(
    name = "verify",
    description =
        "Judges any matching. Prints the level that it reaches, then the evidence against the"
            + " next.")
public final class VerifyCommand extends Subcommand {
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

  @Option(
      names = "--as-stated",
      description = "Break ties in favour of the matching, and not by the lottery.")
  private boolean asStated;

  @Mixin private AfterFlag after = new AfterFlag();
  @Mixin private LeftoversFlag leftovers = new LeftoversFlag();
  @Mixin private ReadFlags reading = new ReadFlags();

  @Override
  public Integer call() {
    ReadMarket read = after.applyTo(() -> reading.read(marketPath, this), this);
    int status = verify(reading.stated(read, asStated, this));
    warnings(read.warnings());
    return status;
  }

  private int verify(StatedMarket stated) {
    Matching matching =
        MatchingReader.read(
            InputFile.of(assignments), stated.lists().drawn(), reading.options(), this::notice);
    TiedMarket market =
        leftovers.places()
            ? Leftovers.admitting(stated, stated.inForce(), matching)
            : stated.inForce();
    AuditReport report = StatedAudit.judge(stated, market, matching, asStated, MOST_EVIDENCE);
    out().println(Words.lower(report.level()));
    report.evidence().forEach(finding -> out().println(finding.text()));
    if (report.evidence().size() == MOST_EVIDENCE) {
      notice("Only the first " + MOST_EVIDENCE + " findings are listed.");
    }
    if (!asStated
        && stated.lists().hasTies()
        && report.level() != Level.INFEASIBLE
        && !report.level().reaches(due)) {
      notice(
          "This judges one draw of the lottery. --as-stated breaks ties in favour of the"
              + " matching.");
    }
    return report.level().reaches(due) ? Exit.DONE : Exit.NO;
  }
}
