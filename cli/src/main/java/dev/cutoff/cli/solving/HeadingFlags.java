package dev.cutoff.cli.solving;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.files.report.ReportHeading;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that head a report. What they leave out comes from the round, or else the input. */
public final class HeadingFlags {
  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The report's title (default: the name of the round or the input).")
  private @Nullable String title;

  @Option(
      names = "--currency",
      paramLabel = "CODE",
      description = "Shown beside the report's amounts, such as EUR (default: the round's).")
  private @Nullable String currency;

  /** For an input that was solved just now, and not in a round of a deployment. */
  ReportHeading of(Path input) {
    Path file = input.toAbsolutePath().normalize().getFileName();
    String name = file == null ? "" : file.toString();
    return heading(
        Files.isDirectory(input) ? name : name.replaceFirst("\\.[^.]+$", ""), Instant.now(), "");
  }

  /** For a run that has ended. */
  public ReportHeading of(CutoffClient client, String runName) {
    RoundName name = RunName.parse("run", runName).round();
    Round round = client.getRound(name);
    Run run =
        client.retrying(
            () -> client.runs().getRun(GetRunRequest.newBuilder().setName(runName).build()));
    return heading(
        round.getDisplayName().isEmpty() ? name.round() : round.getDisplayName(),
        run.hasEndTime() ? Protos.instant(run.getEndTime()) : null,
        round.getPlan().getCurrency());
  }

  private ReportHeading heading(String round, @Nullable Instant date, String roundsCurrency) {
    return new ReportHeading(
        requireNonNullElse(title, round), date, requireNonNullElse(currency, roundsCurrency));
  }
}
