package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.outcome.Verdicts;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.report.ReportHeading;
import java.io.PrintWriter;
import java.util.List;

/** Hands an outcome over: its files, a short summary, and last its warnings. */
public final class Results {
  private Results() {}

  /** Returns the exit status. */
  public static int deliver(
      Outcome outcome,
      ReportHeading heading,
      OutcomeFlag target,
      Subcommand command,
      List<String> more) {
    PrintWriter out = command.out();
    target.write(outcome, heading);
    command.print(Verdicts.summary(outcome));
    out.println(Verdicts.caveat(outcome));
    command.print(outcome.advice());
    command.print(more);
    out.println("Wrote " + target.folder() + ".");
    List<String> lacking = target.lacking();
    if (!lacking.isEmpty()) {
      out.println("This outcome has no " + Words.list(lacking) + ".");
    }
    command.warnings(outcome.warnings());
    return outcome.search() instanceof SearchReport.Strong existence
            && existence != SearchReport.Strong.FOUND
        ? Exit.NO
        : Exit.DONE;
  }
}
