package dev.cutoff.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.Fitness;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every goal, under every rule that it takes, ends when it is told to. Work is counted in {@link
 * Steps}.
 */
class HaltTest {
  private static final int APPLICANTS = 4_000;

  /** A few passes over the market. A loop that grows with its square takes many times this. */
  private static final long BETWEEN_LOOKS = 1_000L * APPLICANTS;

  /** A second at {@link #NANOS_PER_STEP}, its grace, and a few passes to set out and to end. */
  private static final long WHOLE_SEARCH = 10 * BETWEEN_LOOKS;

  private static final long CANCELLED_AFTER = 30 * BETWEEN_LOOKS;

  /** CP-SAT takes no counted steps, so time ends those trials. An earlier end can fail no test. */
  private static final Duration NATIVE_PATIENCE = Duration.ofSeconds(1);

  private static final long NANOS_PER_STEP = 1_000_000_000 / (4 * BETWEEN_LOOKS);
  private static final Steps COUNTING = new Steps();

  static Stream<Arguments> goalsAndRules() {
    return Stream.of(HardMarkets.values())
        .flatMap(
            rule -> {
              StatedMarket stated = Frozen.of(rule.of(200), FreezeOptions.DEFAULT).stated();
              return Stream.of(Goal.values())
                  .filter(goal -> Fitness.refusal(goal, stated, false).isEmpty())
                  .map(goal -> Arguments.of(goal, rule));
            });
  }

  static Stream<Arguments> searches() {
    return goalsAndRules().filter(pair -> ((Goal) pair.get()[0]).needsSearch());
  }

  @Test
  void everyGoalIsTried() {
    assertThat(goalsAndRules().map(pair -> pair.get()[0])).contains((Object[]) Goal.values());
  }

  @ParameterizedTest
  @MethodSource("goalsAndRules")
  void neverGoesFarWithoutSeeingACancellation(Goal goal, HardMarkets rule) throws Exception {
    counted("cancelled", goal, rule);
  }

  @ParameterizedTest
  @MethodSource("searches")
  void endsSoonAfterItsTimeLimitWithAnAuditedMatching(Goal goal, HardMarkets rule)
      throws Exception {
    counted("timed", goal, rule);
  }

  @Test
  void reasonsNestAndReachOtherThreads() {
    CountDownLatch ended = new CountDownLatch(1);
    Supplier<String> endless =
        () -> {
          try {
            while (true) {
              Halt.check();
            }
          } finally {
            ended.countDown();
          }
        };
    assertThat(
            Halt.unless(
                () -> true, () -> Halt.unless(() -> false, () -> Halt.beside(endless).get())))
        .isEmpty();
    assertTimeoutPreemptively(Duration.ofMinutes(1), () -> ended.await());
    assertThat(Halt.unless(() -> false, () -> Halt.unless(() -> true, endless)))
        .contains(Optional.empty());
    assertThat(Halt.isDue()).isFalse();
  }

  private static void counted(String trial, Goal goal, HardMarkets rule) throws Exception {
    COUNTING
        .loadClass(Trials.class.getName())
        .getMethod(trial, String.class, String.class)
        .invoke(null, goal.name(), rule.name());
    if (Steps.overrun() != null) {
      throw new AssertionError(goal + " with " + rule, Steps.overrun());
    }
  }

  /** Loaded by {@link Steps}, so it takes its arguments by name. */
  public static final class Trials {
    private Trials() {}

    public static void cancelled(String goal, String rule) {
      StatedMarket stated = stated(rule);
      RunOptions options = options(goal, rule, Duration.ofDays(1));
      Steps.begin();
      Steps.allow(BETWEEN_LOOKS);
      BooleanSupplier patience = Halt.after(NATIVE_PATIENCE);
      Halt.finishesUnless(
          () -> {
            Steps.allow(BETWEEN_LOOKS);
            return Steps.taken() > CANCELLED_AFTER || patience.getAsBoolean();
          },
          () -> {
            Pass pass = new Pass(stated, options);
            Settled settled = pass.descend();
            if (options.goal().needsSearch()) {
              settled =
                  pass.finish(
                      Search.run(pass.market(), settled.matching(), options, SearchObserver.NONE)
                          .matching());
            }
            Funding.of(settled.witness(), settled.matching(), List.of());
          });
    }

    public static void timed(String goal, String rule) {
      Pass pass = new Pass(stated(rule), options(goal, rule, Duration.ZERO));
      Steps.begin();
      Matching start = pass.descend().matching();
      // The matching that it falls back on must be finished, whatever the time.
      long oneDescent = Steps.taken();
      Steps.begin();
      Steps.allow(WHOLE_SEARCH + 2 * oneDescent);
      long began = System.nanoTime();
      SearchResult found =
          Search.run(
              pass.market(),
              start,
              options(goal, rule, Duration.ofSeconds(1)),
              SearchObserver.NONE,
              () -> Math.max(Steps.taken() * NANOS_PER_STEP, System.nanoTime() - began));
      Steps.allow(Long.MAX_VALUE / 2);
      assertThat(pass.finish(found.matching()).stability().reaches(Level.FAIR)).isTrue();
    }

    private static StatedMarket stated(String rule) {
      return Frozen.of(HardMarkets.valueOf(rule).of(APPLICANTS), FreezeOptions.DEFAULT).stated();
    }

    private static RunOptions options(String goal, String rule, Duration limit) {
      RunOptions options = new RunOptions(Goal.valueOf(goal), limit, FreezeOptions.DEFAULT);
      return options.goal() == Goal.BEST && HardMarkets.valueOf(rule) == HardMarkets.LOADS
          ? options.withObjective(Objective.EVEN).withSpread(true)
          : options;
    }
  }
}
