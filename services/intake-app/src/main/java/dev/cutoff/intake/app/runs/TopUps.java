package dev.cutoff.intake.app.runs;

import com.google.common.base.Stopwatch;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.TopUpPlan;
import dev.cutoff.core.round.TopUpSearch;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.platform.Calls;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Solved;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.FindTopUpsRequest;
import dev.cutoff.v1.FindTopUpsResponse;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MoneyMessages;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunName;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Looks for where more money would place the most. It runs in the caller's request, so it is short,
 * and each university has one at a time.
 */
@Singleton
public final class TopUps {
  private static final Duration USUAL_TIME = Duration.ofSeconds(20);
  private static final Duration MOST_TIME = Duration.ofSeconds(60);
  private static final Duration QUIET = Duration.ofSeconds(1);

  private final Outcomes outcomes;
  private final Journal journal;
  private final Quotas quotas;
  private final Set<String> searching = ConcurrentHashMap.newKeySet();

  TopUps(Outcomes outcomes, Journal journal, Quotas quotas) {
    this.outcomes = outcomes;
    this.journal = journal;
    this.quotas = quotas;
  }

  public void stream(Caller caller, FindTopUpsRequest request, Consumer<FindTopUpsResponse> send) {
    Stopwatch silence = Stopwatch.createStarted();
    TopUpPlan plan =
        find(
            caller,
            request,
            sofar -> {
              Calls.checkStillWanted();
              if (silence.elapsed().compareTo(QUIET) >= 0) {
                send.accept(MoneyMessages.encode(sofar, false));
                silence.reset().start();
              }
            });
    send.accept(MoneyMessages.encode(plan, true));
  }

  /** The consumer is told the plan after each trial, and may end the search by throwing. */
  public TopUpPlan find(Caller caller, FindTopUpsRequest request, Consumer<TopUpPlan> progress) {
    Access.requireCoordinator(caller, RunName.parse("run", request.getRun()).round());
    Solved solved = outcomes.of(caller, "run", request.getRun()).solved();
    BigDecimal amount = Decimals.parse(request.getAmount());
    if (amount == null || amount.signum() <= 0) {
      throw Errors.invalid(
          "amount",
          Words.quote(request.getAmount()) + " is not an amount above 0. Write it like 60000.");
    }
    long seconds = request.getTimeLimit().getSeconds();
    if (seconds < 0 || seconds > MOST_TIME.toSeconds() || request.getTimeLimit().getNanos() < 0) {
      throw Errors.invalid(
          "time_limit",
          seconds + " seconds is out of range. Use 0 to " + MOST_TIME.toSeconds() + ".");
    }
    RunOptions options = solved.outcome().options();
    RunOptions timed =
        options.withGoal(
            options.goal(),
            request.hasTimeLimit() ? Protos.decode(request.getTimeLimit()) : USUAL_TIME);
    long footprint = journal.read(solved.name().round()).run(solved.name().number()).getFootprint();
    if (!searching.add(caller.getUniversity())) {
      throw Errors.of(
          Status.Code.RESOURCE_EXHAUSTED,
          "Another search for top-ups is under way at your university. Try again in a minute.");
    }
    try {
      return quotas.holding(
          footprint,
          () ->
              Calls.whileWanted(
                  () ->
                      TopUpSearch.run(
                          solved.spec(),
                          timed,
                          amount,
                          sofar -> {
                            progress.accept(sofar);
                            return true;
                          })));
    } catch (CannotSolve refusal) {
      throw Errors.of(Status.Code.FAILED_PRECONDITION, String.valueOf(refusal.getMessage()));
    } finally {
      searching.remove(caller.getUniversity());
    }
  }
}
