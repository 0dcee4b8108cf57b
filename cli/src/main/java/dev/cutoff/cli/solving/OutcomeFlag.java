package dev.cutoff.cli.solving;

import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.files.report.ReportHeading;
import dev.cutoff.files.write.ExcelCsv;
import dev.cutoff.files.write.OutcomeFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where an outcome goes, and in what form. */
public final class OutcomeFlag {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the outcome.")
  private Path folder = Path.of("");

  @Option(
      names = "--excel",
      paramLabel = "comma|semicolon",
      description =
          "Also write the tables into for-excel/, as CSV that Excel opens rightly. Use semicolon"
              + " where 1,5 is one and a half.")
  private @Nullable ExcelCsv excel;

  void write(Outcome outcome, ReportHeading heading) {
    OutcomeFiles.write(outcome, heading, excel, folder);
  }

  public Path folder() {
    return folder;
  }
}
