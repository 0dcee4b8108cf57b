package dev.cutoff.cli.hosting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.ResourceId;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.rounds.ServerFlags;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.files.InputFile;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Protos;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code token}: signs a token for a role. */
@Command(
    name = "token",
    description = "Prints a new token: from a running deployment, or signed here with its secret.")
public final class TokenCommand extends Subcommand {
  private static final int MOST_DAYS = 366;

  @Mixin private HolderFlags flags = new HolderFlags();
  @Mixin private ServerFlags server = new ServerFlags();

  @Option(
      names = "--secret-file",
      paramLabel = "FILE",
      description =
          "The deployment's secret, in place of --server. Only so can an operator's token be made.")
  private @Nullable Path secret;

  @Option(
      names = "--round",
      paramLabel = "NAME",
      converter = ResourceId.class,
      description = "Makes it good for this round alone.")
  private String round = "";

  @Option(names = "--days", paramLabel = "N", description = "How long it lasts (default: 30).")
  private int days = 30;

  @Override
  public Integer call() {
    Caller holder = flags.holder(this).setRound(round).build();
    if (days < 1 || days > MOST_DAYS) {
      throw misuse("--days is " + days + ". Use 1 to " + MOST_DAYS + ".");
    }
    if (secret == null) {
      try (CutoffClient client = server.connect(this)) {
        out()
            .println(
                client
                    .access()
                    .issueToken(
                        IssueTokenRequest.newBuilder()
                            .setHolder(holder)
                            .setLifetime(Protos.encode(Duration.ofDays(days)))
                            .build())
                    .getToken());
      }
    } else if (holder.getRole() != Role.ROLE_OPERATOR && holder.getUniversity().isEmpty()) {
      throw misuse("Give --university.");
    } else {
      out()
          .println(
              new Tokens(
                      new String(InputFile.of(secret).head(1 << 14), UTF_8).strip(),
                      Clock.systemUTC())
                  .issue(holder, Duration.ofDays(days)));
    }
    return Exit.DONE;
  }
}
