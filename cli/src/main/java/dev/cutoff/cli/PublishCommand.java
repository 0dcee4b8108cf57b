package dev.cutoff.cli;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "publish",
    description = "Shows a run to its applicants and supervisors, each their own part.")
final class PublishCommand extends Subcommand {
  @Mixin private RunFlags run = new RunFlags();

  @Option(names = "--withdraw", description = "Hide it again.")
  private boolean withdraw;

  @Override
  public Integer call() {
    try (CutoffClient client = run.server.connect(this)) {
      Run published =
          client
              .runs()
              .publishRun(
                  PublishRunRequest.newBuilder()
                      .setName(run.runName(client, this))
                      .setWithdraw(withdraw)
                      .build());
      out().println((withdraw ? "Withdrew " : "Published ") + published.getName() + ".");
      return Exit.DONE;
    }
  }
}
