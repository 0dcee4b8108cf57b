package dev.cutoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that reach a running deployment. */
final class ServerFlags {
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "The deployment's public API.")
  private @Nullable String server;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "A file that holds your token.")
  private @Nullable Path tokenFile;

  boolean isGiven() {
    return server != null || tokenFile != null;
  }

  /** Refuses one of the two flags without the other. */
  void check(Subcommand command) {
    if (server == null || tokenFile == null) {
      throw command.misuse("Give both --server HOST:PORT and --token-file FILE.");
    }
  }

  CutoffClient connect(Subcommand command) {
    check(command);
    String token = new String(InputFile.of(requireNonNull(tokenFile)).head(1 << 14), UTF_8).strip();
    if (!token.matches("[\\x21-\\x7e]+")) {
      throw new BadInput(tokenFile, "It holds no token. A token is one line without spaces.");
    }
    try {
      return CutoffClient.plaintext(requireNonNull(server), token);
    } catch (IllegalArgumentException malformed) {
      throw command.misuse(
          "--server is "
              + Words.quote(requireNonNull(server))
              + ". Write it like localhost:50051.");
    }
  }
}
