package dev.cutoff.cli;

import dev.cutoff.cli.embedded.Deployment;
import dev.cutoff.platform.Settings;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description =
        "Runs the broker and all five services in one process, on loopback, and keeps their data.")
final class ServeCommand extends Subcommand {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description = "Where the data lives. The coordinator's token is in DIR/token.")
  private Path data = Path.of("");

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port of the gRPC API (default: 50051; 0 for any).")
  private int port = 50051;

  @Override
  public Integer call() {
    if (port < 0 || port > 65_535) {
      throw misuse("The port " + port + " is out of range. Use 0 to 65535.");
    }
    Deployment.logTo(data);
    err().println("Starting Kafka and five services...");
    Deployment deployment = Deployment.start(data, port, new Settings(System.getenv()));
    Runtime.getRuntime().addShutdownHook(new Thread(deployment::close));
    out().println("Token file:  " + data.resolve("token"));
    out().println("Feasibility: " + deployment.address("feasibility"));
    out().println("Cutoff is ready at " + deployment.address() + ". Ctrl-C stops it.");
    deployment.awaitFailure();
    return Exit.SERVICE;
  }
}
