package dev.cutoff.cli.hosting;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.rounds.ServerFlags;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.RevokeTokenRequest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code revoke}: ends tokens before they expire. */
@Command(
    name = "revoke",
    description =
        "Ends one token, or with --role and --subject all that someone has been given so far.")
public final class RevokeCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A file that holds the token to end.")
  private @Nullable Path file;

  @Mixin private HolderFlags flags = new HolderFlags();
  @Mixin private ServerFlags server = new ServerFlags();

  @Override
  public Integer call() {
    RevokeTokenRequest.Builder request = RevokeTokenRequest.newBuilder();
    if (file == null) {
      request.setHolder(flags.holder(this));
    } else {
      request.setToken(ServerFlags.readToken(file));
    }
    try (CutoffClient client = server.connect(this)) {
      client.access().revokeToken(request.build());
      out().println("Revoked.");
      if (file == null) {
        notice(
            "That ends whatever is held under the name "
                + Words.quote(request.getHolder().getSubject())
                + ". Any name is accepted, so check its spelling.");
      }
      return Exit.DONE;
    }
  }
}
