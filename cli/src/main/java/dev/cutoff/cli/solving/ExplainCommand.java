package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.outcome.Explanation;
import dev.cutoff.files.read.SavedOutcome;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code explain}: the reasons for one applicant's place. */
@Command(name = "explain", description = "Says why an applicant did not get each better choice.")
public final class ExplainCommand extends Subcommand {
  @Parameters(paramLabel = "OUTCOME", description = "An outcome's folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--applicant",
      paramLabel = "ID",
      required = true,
      description = "Their id, name or email.")
  private String applicant = "";

  @Option(
      names = "--for-applicant",
      description =
          "In words that can be sent to them: with no amounts, head counts or supervisors.")
  private boolean forApplicant;

  @Override
  public Integer call() {
    SavedOutcome outcome = SavedOutcome.read(folder, this::notice);
    int index = outcome.applicant(applicant);
    Explanation explanation =
        forApplicant
            ? Explanation.forApplicant(outcome.standings(), index)
            : Explanation.of(outcome.standings(), index);
    out().println(explanation.summary());
    explanation.reasons().forEach(reason -> out().println(reason.text()));
    return Exit.DONE;
  }
}
