package dev.cutoff.cli.solving;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flag that says where an outcome goes. */
public final class OutcomeFlag {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the outcome.")
  private Path folder = Path.of("");

  public Path folder() {
    return folder;
  }
}
