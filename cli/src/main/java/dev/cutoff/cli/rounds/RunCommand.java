package dev.cutoff.cli.rounds;

import static java.util.Objects.requireNonNullElseGet;

import dev.cutoff.cli.command.ResourceId;
import dev.cutoff.cli.embedded.Scratch;
import dev.cutoff.cli.solving.Interrupt;
import dev.cutoff.cli.solving.SolvingCommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.report.ReportHeading;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.wire.RoundName;
import io.grpc.StatusRuntimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code run}: a market solved by the services. */
@Command(
    name = "run",
    description =
        "Matches and funds a market through Kafka and the services: embedded ones, or with"
            + " --server a running deployment.")
public final class RunCommand extends SolvingCommand {
  @Mixin private ServerFlags server = new ServerFlags();

  @Option(
      names = "--round",
      paramLabel = "NAME",
      converter = ResourceId.class,
      description = "With --server: the round, whose market is replaced (default: a new round).")
  private @Nullable String round;

  private @Nullable ReportHeading headingOnServer;

  @Override
  public void checkFlags() {
    if (server.isGiven() || round != null) {
      server.check(this);
    }
  }

  @Override
  public Outcome solve(ReadMarket read, RunOptions options, List<JournalLine> booked) {
    // What the market's own constraints refuse, every deployment would: so nothing need be sent.
    Pass.check(read.spec(), options);
    if (server.isGiven()) {
      try (CutoffClient client = server.connect(this)) {
        return solve(
            client, requireNonNullElseGet(round, RunCommand::newRoundId), read, options, booked);
      }
    }
    err().println("Starting Kafka and five services...");
    try (Scratch scratch = new Scratch();
        CutoffClient client = scratch.connect()) {
      return solve(client, "main", read, options, booked);
    }
  }

  @Override
  public ReportHeading heading() {
    return requireNonNullElseGet(headingOnServer, super::heading);
  }

  private Outcome solve(
      CutoffClient client,
      String roundId,
      ReadMarket read,
      RunOptions options,
      List<JournalLine> booked) {
    MarketSpec spec = read.spec();
    RoundName name = client.openRound(roundId);
    err()
        .println(
            "Sending "
                + Words.count(spec.applicants().size(), "applicant")
                + " and "
                + Words.count(spec.projects().size(), "project")
                + (server.isGiven() ? " to the round " + roundId : "")
                + "...");
    String run =
        client
            .startRunKeeping(
                name,
                client.importMarket(name, spec, read.notices(), read.warnings()),
                options,
                booked)
            .getName();
    try (Interrupt interrupt = new Interrupt(err())) {
      Outcome outcome =
          RunLines.follow(
              client, run, err(), () -> interrupt.onFirst(() -> stopSearch(client, run)));
      if (server.isGiven()) {
        headingOnServer = headingFlags.of(client, run);
      }
      return outcome;
    }
  }

  private void stopSearch(CutoffClient client, String run) {
    try {
      client.runs().cancelRun(CancelRunRequest.newBuilder().setName(run).setKeepBest(true).build());
    } catch (StatusRuntimeException refused) {
      err().println("The search was not stopped: " + refused.getStatus().getDescription());
    }
  }

  private static String newRoundId() {
    return "round-"
        + LocalDate.now(ZoneId.systemDefault())
        + "-"
        + UUID.randomUUID().toString().substring(0, 8);
  }
}
