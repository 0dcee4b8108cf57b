package dev.cutoff.cli.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that reach a running deployment. */
public final class ServerFlags {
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

  @Option(names = "--tls", description = "Connect with TLS, trusting the system's authorities.")
  private boolean tls;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "Connect with TLS, trusting the certificates in this PEM file.")
  private @Nullable Path authority;

  boolean isGiven() {
    return server != null || tokenFile != null;
  }

  /** Refuses one of the two flags without the other. */
  void check(Subcommand command) {
    if (server == null || tokenFile == null) {
      throw command.misuse("Give both --server HOST:PORT and --token-file FILE.");
    }
  }

  public CutoffClient connect(Subcommand command) {
    check(command);
    String token = readToken(requireNonNull(tokenFile));
    try {
      return CutoffClient.connect(requireNonNull(server), security(), token);
    } catch (IllegalArgumentException malformed) {
      throw command.misuse(
          "--server is "
              + Words.quote(requireNonNull(server))
              + ". Write it like localhost:50051.");
    }
  }

  public static String readToken(Path file) {
    String token = new String(InputFile.of(file).head(1 << 14), UTF_8).strip();
    if (!token.matches("[\\x21-\\x7e]+")) {
      throw new BadInput(file, "It holds no token. A token is one line without spaces.");
    }
    return token;
  }

  private ChannelCredentials security() {
    if (authority == null) {
      return tls ? TlsChannelCredentials.create() : InsecureChannelCredentials.create();
    }
    try {
      if (!Files.readString(authority, StandardCharsets.ISO_8859_1).contains("BEGIN CERTIFICATE")) {
        throw new BadInput(authority, "It holds no certificate. Give a PEM file.");
      }
      return TlsChannelCredentials.newBuilder().trustManager(authority.toFile()).build();
    } catch (IOException failure) {
      throw BadInput.of(authority, "read", failure);
    }
  }
}
