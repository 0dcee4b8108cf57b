package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.ResourceId;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that pick a round of a running deployment. */
final class RoundFlags {
  @Mixin final ServerFlags server = new ServerFlags();

  @Option(
      names = "--round",
      paramLabel = "NAME",
      required = true,
      converter = ResourceId.class,
      description = "The round's id.")
  private String id = "";

  String id() {
    return id;
  }
}
