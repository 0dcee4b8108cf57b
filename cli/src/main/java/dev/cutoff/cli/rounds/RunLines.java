package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.Flags;
import dev.cutoff.cli.solving.SearchLines;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.internal.RemarkMessages;
import io.grpc.Status;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Prints a run's progress stage by stage, also the stages that passed between two updates. */
final class RunLines implements Consumer<Run> {
  private final PrintWriter err;
  private final Set<String> printed = new HashSet<>();
  private boolean searchSeen;

  private final Runnable onSearch;

  private RunLines(PrintWriter err, Runnable onSearch) {
    this.err = err;
    this.onSearch = onSearch;
  }

  /** Follows a run to its end, and downloads its outcome. */
  static Outcome follow(CutoffClient client, String runName, PrintWriter err) {
    return follow(client, runName, err, () -> {});
  }

  /** The same, and tells once when the run is seen searching. */
  static Outcome follow(CutoffClient client, String runName, PrintWriter err, Runnable onSearch) {
    Run run = client.awaitEnd(runName, new RunLines(err, onSearch));
    if (run.getState() != RunState.RUN_STATE_SUCCEEDED) {
      throw Errors.of(
          Status.Code.ABORTED,
          runName
              + " ended as "
              + RunMessages.word(run.getState())
              + ". "
              + RemarkMessages.decode(List.of(run.getFailure()), run.getRemarksList())
                  .worded(Flags::of)
                  .get(0));
    }
    return client.outcome(runName);
  }

  @Override
  public void accept(Run run) {
    print("Matching...");
    if (run.getState() == RunState.RUN_STATE_SEARCHING && !searchSeen) {
      searchSeen = true;
      onSearch.run();
    }
    if (run.hasSearchTime() || run.getState() == RunState.RUN_STATE_SEARCHING) {
      print("Searching...");
    }
    SearchReport search =
        run.getState() == RunState.RUN_STATE_SEARCHING ? RunMessages.searchOf(run) : null;
    if (search instanceof SearchReport.Largest largest) {
      print(SearchLines.line(largest.placed(), largest.bound(), true));
    } else if (search instanceof SearchReport.Best best) {
      print(SearchLines.line(best.placed(), best.bound(), false));
    }
    if (run.getState() == RunState.RUN_STATE_FUNDING
        || run.getState() == RunState.RUN_STATE_SUCCEEDED) {
      print("Funding...");
    }
  }

  private void print(String line) {
    if (printed.add(line)) {
      err.println(line);
    }
  }
}
