package dev.cutoff.intake.app.runs;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Limits;
import dev.cutoff.intake.app.Page;
import dev.cutoff.platform.Calls;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.JournalLine;
import dev.cutoff.v1.ListRunsRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.RunName;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Starts, follows and ends runs. */
@Singleton
public final class Runs {
  private final Journal journal;
  private final View view;
  private final Limits limits;

  private final Counter started;
  private final MeterRegistry metrics;
  private final Tracing tracing;
  private final Duration heartbeat;

  Runs(
      Journal journal,
      View view,
      MeterRegistry metrics,
      Settings settings,
      Tracing tracing,
      Limits limits) {
    this.limits = limits;
    this.metrics = metrics;
    this.tracing = tracing;
    heartbeat = Calls.heartbeat(settings);

    started = metrics.counter("cutoff.runs.started");
    this.journal = journal;
    this.view = view;
  }

  public Run create(Caller caller, CreateRunRequest request) {
    return tracing.inSpan("start run", "", request.getParent(), () -> start(caller, request));
  }

  private Run start(Caller caller, CreateRunRequest request) {
    RoundName round = RoundName.parse("parent", request.getParent());
    Access.requireCoordinator(caller, round);
    Verdict verdict =
        journal
            .decide(
                caller,
                round,
                command(
                    round,
                    withinTimeLimit(round, request.getRun()),
                    request.getAfresh(),
                    request.getMarketEtag(),
                    request.getBookedList()),
                request)
            .verdict();
    // The verdict on a retry makes no stage due.
    if (verdict.getStageDue() == RunState.RUN_STATE_MATCHING) {
      started.increment();
      metrics.counter("cutoff.university.runs", "university", round.university()).increment();
    }
    return journal.readOwnWrites(round).run(verdict.getRun()).getRun();
  }

  /**
   * Whoever names a search and too long a time for it is refused, and told. Any other time is only
   * a safeguard, and is cut to the limit.
   */
  private Run withinTimeLimit(RoundName round, Run asked) {
    RunOptions options = RunMessages.decode(asked.getOptions());
    Duration most = Duration.ofSeconds(limits.of(round.university()).getSearchSeconds());
    return options.timeLimit().compareTo(most) <= 0
            || (options.goal().needsSearch() && asked.getOptions().hasTimeLimit())
        ? asked
        : asked.toBuilder()
            .setOptions(asked.getOptions().toBuilder().setTimeLimit(Protos.encode(most)))
            .build();
  }

  static Command.StartRun command(
      RoundName round, Run asked, boolean afresh, String marketEtag, List<JournalLine> booked) {
    return new Command.StartRun(
        // What these two are by default depends on the round.
        RunMessages.encode(RunMessages.decode(asked.getOptions())).toBuilder()
            .setGoal(asked.getOptions().getGoal())
            .setObjective(asked.getOptions().getObjective())
            .build(),
        followed(round, asked.getFollows()),
        afresh,
        marketEtag,
        booked);
  }

  private static int followed(RoundName round, String name) {
    if (name.isEmpty()) {
      return 0;
    }
    RunName earlier = RunName.parse("run.follows", name);
    if (!earlier.round().equals(round)) {
      throw Errors.invalid(
          "run.follows",
          Words.quote(name)
              + " is of another round. Name a run of this one, or import its places as held"
              + " placements.");
    }
    return earlier.number();
  }

  public Run get(Caller caller, String name) {
    RunName run = permitted(caller, name);
    return journal.read(run.round()).run(run.number()).getRun();
  }

  public Page<Run> list(Caller caller, ListRunsRequest request) {
    RoundName name = RoundName.parse("parent", request.getParent());
    Access.requireReader(caller, name);
    RoundView round = journal.read(name);
    return Page.byIndex(request, round.record().getRuns(), index -> round.run(index + 1).getRun());
  }

  /**
   * Sends the run now and on every change, until it ends or the caller leaves. In between it is
   * repeated.
   */
  public void watch(Caller caller, String name, Consumer<Run> send) {
    RunName run = permitted(caller, name);
    AtomicReference<Run> last = new AtomicReference<>(get(caller, name));
    send.accept(requireNonNull(last.get()));
    Stopwatch silence = Stopwatch.createStarted();
    view.watch(
        StreamKey.of(run.round()),
        state -> {
          Calls.checkStillWanted();
          Run now = journal.in(state, run.round()).run(run.number()).getRun();
          if (!now.equals(last.getAndSet(now)) || silence.elapsed().compareTo(heartbeat) >= 0) {
            send.accept(now);
            silence.reset().start();
          }
          return RunMessages.hasEnded(now);
        });
  }

  public Run cancel(Caller caller, CancelRunRequest request) {
    RunName run = permitted(caller, request.getName());
    journal.decide(
        caller, run.round(), new Command.CancelRun(run.number(), request.getKeepBest()), request);
    return journal.readOwnWrites(run.round()).run(run.number()).getRun();
  }

  private static RunName permitted(Caller caller, String name) {
    RunName run = RunName.parse("name", name);
    Access.requireReader(caller, run.round());
    return run;
  }
}
