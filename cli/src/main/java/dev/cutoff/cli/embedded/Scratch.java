package dev.cutoff.cli.embedded;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.files.BadInput;
import dev.cutoff.platform.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A deployment for one run, in a temporary folder that goes with it, also after Ctrl-C. */
public final class Scratch implements AutoCloseable {
  private final Path folder;

  private @Nullable Deployment deployment;

  public Scratch() {
    try {
      folder = Files.createTempDirectory("cutoff-");
    } catch (IOException failure) {
      throw BadInput.of(System.getProperty("java.io.tmpdir"), "written", failure);
    }
    Deployment.logTo(folder);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Starts the deployment, and connects as its coordinator. */
  public synchronized CutoffClient connect() {
    deployment =
        Deployment.startForRuns(
            folder,
            new Settings(System.getenv())
                .with("WORKERS", 1)
                .with("PROBE_PORT", "")
                .with("HTTP_PORT", "")
                // The limits protect a deployment from its users; this one has only its owner.
                .with("MAX_MARKET_MB", 1_500)
                .with("MAX_SEARCH_SECONDS", 999_999_999));
    return CutoffClient.plaintext(deployment.address(), deployment.token());
  }

  @Override
  public synchronized void close() {
    if (deployment != null) {
      deployment.close();
    }
    deployment = null;
    DataFolder.delete(folder);
  }
}
