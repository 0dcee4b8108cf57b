package dev.cutoff.intake.app;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RunCancelled;
import dev.cutoff.events.v1.RunRequested;
import dev.cutoff.platform.Calls;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.ListRunsRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.RunName;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Starts, follows and ends runs. */
@Singleton
public final class Runs {
  private final Journal journal;
  private final View view;
  private final Quotas quotas;
  private final Offers offers;
  private final Counter started;
  private final Duration heartbeat;

  Runs(
      Journal journal,
      View view,
      Quotas quotas,
      MeterRegistry metrics,
      Settings settings,
      Offers offers) {
    this.offers = offers;
    heartbeat = Duration.ofSeconds(Math.max(1, settings.number("WATCH_HEARTBEAT_SECONDS", 10)));
    this.quotas = quotas;
    started = metrics.counter("cutoff.runs.started");
    this.journal = journal;
    this.view = view;
  }

  public Run create(Caller caller, CreateRunRequest request) {
    RoundName round = RoundName.parse("parent", request.getParent());
    Access.requireCoordinator(caller, round);
    RunOptions asked = RunMessages.encode(RunMessages.decode(request.getRun().getOptions()));
    OpenRound open = journal.read(round);
    RunOptions withDefaults = open.withDefaults(asked);
    // With stages, nobody loses a published place by default.

    int follows =
        open.guardsPlaces() && !request.getAfresh() && request.getRun().getFollows().isEmpty()
            ? open.record().getPublishedRun()
            : followed(round, request.getRun().getFollows());
    Event.Builder event =
        Event.newBuilder()
            .setRunRequested(
                RunRequested.newBuilder()
                    .setOptions(withDefaults)
                    .setFollows(follows)
                    .setMarketEtag(request.getMarketEtag()));
    boolean isRetry =
        new RoundState(view.state(), StreamKey.of(round))
            .verdictOfRequest(caller, request.getRequestId())
            .isPresent();
    if (!isRetry) {
      quotas.checkFootprint(open.record().getFootprint());
    }
    Supplier<Verdict> start =
        () -> {
          if (!isRetry
              && follows != 0
              && follows == open.record().getPublishedRun()
              && open.guardsPlaces()) {
            event
                .getRunRequestedBuilder()
                .setMarketEtag(offers.settle(caller, open, request.getMarketEtag()));
          }
          return journal.change(caller, round, event, request);
        };
    Verdict verdict =
        isRetry ? start.get() : quotas.admitRun(round.university(), withDefaults, start);
    started.increment(isRetry ? 0 : 1);
    return journal.readOwnWrites(round).run(verdict.getRun()).getRun();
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
    Access.requireCoordinator(caller, name);
    OpenRound round = journal.read(name);
    return Page.byIndex(
        request.getPageSize(),
        request.getPageToken(),
        round.record().getRuns(),
        index -> round.run(index + 1).getRun());
  }

  /**
   * Sends the run now and on every change, until it ends or the caller leaves. In between it is
   * sent again, because proxies cut a silent stream, and pings do not count with them.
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
          Run now = OpenRound.in(state, run.round()).run(run.number()).getRun();
          if (!now.equals(last.getAndSet(now)) || silence.elapsed().compareTo(heartbeat) >= 0) {
            send.accept(now);
            silence.reset().start();
          }
          return RunMessages.hasEnded(now);
        });
  }

  public Run cancel(Caller caller, CancelRunRequest request) {
    RunName run = permitted(caller, request.getName());
    journal.change(
        caller,
        run.round(),
        Event.newBuilder()
            .setRunCancelled(
                RunCancelled.newBuilder().setRun(run.number()).setKeepBest(request.getKeepBest())),
        request);
    return journal.readOwnWrites(run.round()).run(run.number()).getRun();
  }

  private static RunName permitted(Caller caller, String name) {
    RunName run = RunName.parse("name", name);
    Access.requireCoordinator(caller, run.round());
    return run;
  }
}
