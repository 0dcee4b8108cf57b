package dev.cutoff.cli.rounds;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunName;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code publish}: a run's places become offers. */
@Command(
    name = "publish",
    description = "Shows a run to its applicants and supervisors, each their own part.")
public final class PublishCommand extends Subcommand {
  @Mixin private RunFlags run = new RunFlags();

  @Option(names = "--withdraw", description = "Hide it again.")
  private boolean withdraw;

  @Option(
      names = "--answer-by",
      paramLabel = "TIME",
      converter = Time.class,
      description = "Ask for answers by this time, such as 2027-01-31T17:00+01:00.")
  private @Nullable OffsetDateTime answerBy;

  @Option(
      names = "--silence",
      paramLabel = "ANSWER",
      description = "What no answer means: accept, hold (the default), decline or leave.")
  private @Nullable Silence silence;

  @Option(
      names = "--overrides",
      paramLabel = "N",
      description = "Publish even if it takes away places that run N, the last published, gave.")
  private int overrides;

  /** A time with its offset, as {@code --answer-by} takes it. */
  public static final class Time implements ITypeConverter<OffsetDateTime> {
    @Override
    public OffsetDateTime convert(String text) {
      try {
        return OffsetDateTime.parse(text);
      } catch (DateTimeParseException notATime) {
        throw new TypeConversionException(
            Words.quote(text)
                + " is no time with an offset from UTC. Write it like 2027-01-31T17:00+01:00, or"
                + " 2027-01-31T16:00Z.");
      }
    }
  }

  private enum Silence {
    ACCEPT,
    HOLD,
    DECLINE,
    LEAVE
  }

  @Override
  public Integer call() {
    if (silence != null && answerBy == null) {
      throw new BadInput("--silence", "Silence counts only after a deadline. Add --answer-by.");
    }
    try (CutoffClient client = run.server.connect(this)) {
      PublishRunRequest.Builder request =
          PublishRunRequest.newBuilder().setName(run.runName(client, this)).setWithdraw(withdraw);
      if (overrides != 0) {
        request.setOverrides(
            RunName.parse("run", request.getName()).round().run(overrides).toString());
      }
      if (answerBy != null) {
        request
            .getOffersBuilder()
            .setAnswerDeadline(Protos.timestamp(answerBy.toInstant()))
            .setSilence(
                Answer.valueOf("ANSWER_" + requireNonNullElse(silence, Silence.HOLD).name()));
      }
      Run published = client.runs().publishRun(request.build());
      out().println((withdraw ? "Withdrew " : "Published ") + published.getName() + ".");
      return Exit.DONE;
    }
  }
}
