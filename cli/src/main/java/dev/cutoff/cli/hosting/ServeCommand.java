package dev.cutoff.cli.hosting;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.embedded.Broker;
import dev.cutoff.cli.embedded.Deployment;
import dev.cutoff.platform.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code serve}: the broker and every service in one process. */
@Command(
    name = "serve",
    description =
        "Runs the broker and all six services in one process, on loopback, and keeps their data.")
public final class ServeCommand extends Subcommand {
  private static final int USUAL_HTTP_PORT = 8080;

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

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description =
          "The port of the web console (default: 8080, or any if that is taken; 0 for any).")
  private @Nullable Integer httpPort;

  @Override
  public Integer call() {
    int consolePort =
        httpPort != null ? httpPort : Broker.isFree(USUAL_HTTP_PORT) ? USUAL_HTTP_PORT : 0;
    for (int number : List.of(port, consolePort)) {
      if (number < 0 || number > 65_535) {
        throw misuse("The port " + number + " is out of range. Use 0 to 65535.");
      }
    }
    Deployment.logTo(data);
    err().println("Starting Kafka and six services...");
    Deployment deployment =
        Deployment.start(data, port, new Settings(System.getenv()).with("HTTP_PORT", consolePort));
    if (deployment.mailFolder().isEmpty() && deployment.settings().publicUrl().isEmpty()) {
      warn(
          "Mailed links will work on this machine alone. Put a proxy in front of the console, and"
              + " set CUTOFF_PUBLIC_URL.");
    }
    if (System.getProperty("os.name", "").startsWith("Windows")) {
      warn(
          "Kafka does not support Windows, where it may stop when it compacts its log or erases a"
              + " round. For a real round, use Linux, WSL or macOS.");
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  deployment.close();
                  err().println("Cutoff has stopped. Its data is in " + data + ".");
                }));
    out().println("Console:     " + deployment.consoleUrl() + "/sign-in#" + deployment.token());
    out().println("Token file:  " + data.resolve("token"));
    deployment
        .mailFolder()
        .ifPresent(
            folder ->
                out()
                    .println(
                        "Mail:        is not sent, but written to "
                            + folder
                            + ". To send it, set CUTOFF_SMTP_URL and CUTOFF_MAIL_FROM."));
    out().println("Feasibility: " + deployment.address("feasibility"));
    out().println("Cutoff is ready at " + deployment.address() + ". Ctrl-C stops it.");
    deployment.awaitFailure(this::warn);
    return Exit.SERVICE;
  }
}
