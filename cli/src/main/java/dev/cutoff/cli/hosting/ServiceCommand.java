package dev.cutoff.cli.hosting;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code service}: one service, as a deployment starts it. */
@Command(
    name = "service",
    description =
        "Runs one service alone against an outside broker, configured from the environment.")
public final class ServiceCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description = "intake, feasibility, matcher, milp, funding or mailer.")
  private Name name = Name.INTAKE;

  @Override
  public Integer call() {
    System.clearProperty("logback.configurationFile");
    Service.runAlone(Words.lower(name));
    return Exit.SERVICE;
  }

  private enum Name {
    INTAKE,
    FEASIBILITY,
    MATCHER,
    MILP,
    FUNDING,
    MAILER
  }
}
