package dev.cutoff.core.round;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.TopUp;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.Standing;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for the top-ups that place the most. More money can move people up without placing anyone,
 * or even place fewer, so every way is tried by solving. A goal that searches is judged by its
 * start.
 *
 * <p>It first follows the best of the few cheapest bottlenecks. It then goes up the numbers placed,
 * and builds on the cheapest ways to each: on one, then on two, and so on, until its work is done.
 */
public final class TopUpSearch {
  private static final int GREEDY_CHOICES = 5;
  private static final int BRANCHES = 24;
  private static final int MOST_TRIALS = 6_000;

  /** In choices looked at, so that the answer does not depend on the machine. */
  private static final long MOST_WORK = 12_000_000;

  private static final Comparator<TopUpPlan.Step> CHEAPEST =
      Comparator.comparing(TopUpPlan.Step::amount).thenComparing(step -> step.topUps().toString());
  private static final Comparator<TopUpPlan.Step> BEST =
      Comparator.comparingInt((TopUpPlan.Step step) -> -step.placed()).thenComparing(CHEAPEST);

  private final MarketSpec market;
  private final RunOptions options;
  private final BigDecimal amount;
  private final Predicate<TopUpPlan> goesOn;
  private final BooleanSupplier outOfTime;
  private final Map<Map<String, BigDecimal>, TopUpPlan.Step> tried = new HashMap<>();

  /** By the number placed: the cheapest way, and those not yet built on. */
  private final NavigableMap<Integer, TopUpPlan.Step> cheapest = new TreeMap<>();

  private final NavigableMap<Integer, Queue<TopUpPlan.Step>> open = new TreeMap<>();
  private final TopUpPlan.Step start;
  private final int mostPlaced;
  private final long mostTrials;
  private boolean wasCutShort;

  private TopUpSearch(
      MarketSpec market, RunOptions options, BigDecimal amount, Predicate<TopUpPlan> goesOn) {
    this.market = market;
    this.options = options;
    this.amount = amount;
    this.goesOn = goesOn;
    outOfTime = Halt.after(options.timeLimit());
    Allocation given = solve(new TreeMap<>());
    start = note(new TopUpPlan.Step(given.matching().size(), new TreeMap<>()));
    Market lists = given.stated().inForce().drawn();
    mostPlaced =
        (int)
            Math.min(
                IntStream.range(0, lists.projectCount())
                    .mapToLong(lists.constraints()::capacity)
                    .sum(),
                IntStream.range(0, lists.applicantCount())
                    .filter(
                        one ->
                            options.placeLeftovers()
                                || IntStream.range(
                                        lists.choices().start(one), lists.choices().end(one))
                                    .anyMatch(slot -> lists.rankAt(slot) != Market.NONE))
                    .count());
    mostTrials = Math.min(MOST_TRIALS, MOST_WORK / Math.max(1, lists.choices().slots()));
  }

  /**
   * Within the options' time limit. Throws {@link CannotSolve} if the market has no budgets, or
   * cannot be solved as it is.
   *
   * @param goesOn is told the plan so far after each trial, and may end the search
   */
  public static TopUpPlan run(
      MarketSpec market, RunOptions options, BigDecimal amount, Predicate<TopUpPlan> goesOn) {
    if (market.funds().isEmpty()
        && market.supervisors().stream().noneMatch(SupervisorSpec::hasLimit)) {
      throw new CannotSolve(
          "Nobody has a budget that sets a limit, so there is nothing to top up.");
    }
    TopUpSearch search = new TopUpSearch(market, options, amount, goesOn);
    if (!Halt.finishesUnless(search.outOfTime, search::search)) {
      search.wasCutShort = true;
    }
    return search.plan();
  }

  private void search() {
    followTheCheapest();
    for (int width = 1; hasWorkLeft() && !open.isEmpty(); width *= 2) {
      sweep(width);
    }
    trim();
  }

  private void followTheCheapest() {
    for (Optional<TopUpPlan.Step> next = Optional.of(start); next.isPresent() && !wasCutShort; ) {
      TopUpPlan.Step step = next.get();
      next =
          Bottleneck.of(standings(step)).stream()
              .limit(GREEDY_CHOICES)
              .flatMap(bottleneck -> ways(step, bottleneck.shortage()))
              .flatMap(way -> attempt(way).stream())
              .min(BEST);
    }
  }

  private void sweep(int width) {
    for (Integer placed = open.ceilingKey(0); placed != null; placed = open.higherKey(placed)) {
      Queue<TopUpPlan.Step> ways = requireNonNull(open.get(placed));
      for (int built = 0; built < width && !ways.isEmpty() && hasWorkLeft(); built++) {
        TopUpPlan.Step step = ways.remove();
        standings(step).byProject().stream()
            .map(Standing::obstacle)
            .sorted(Comparator.comparing(Obstacle::shortfall))
            .flatMap(obstacle -> ways(step, obstacle))
            .distinct()
            .limit(BRANCHES)
            .forEachOrdered(this::attempt);
      }
    }
    open.values().removeIf(Queue::isEmpty);
  }

  /** An early top-up may have been made needless by a later one. */
  private void trim() {
    for (TopUpPlan.Step before = start; !plan().best().equals(before); ) {
      before = plan().best();
      for (String payer : before.topUps().keySet()) {
        SortedMap<String, BigDecimal> without = new TreeMap<>(before.topUps());
        without.remove(payer);
        attempt(without);
      }
    }
  }

  /**
   * The step's top-ups with what lifts the obstacle, for each who could take the last part of that.
   */
  private Stream<SortedMap<String, BigDecimal>> ways(TopUpPlan.Step step, Obstacle obstacle) {
    List<TopUp> parts = obstacle.relief();
    if (parts.isEmpty() || step.amount().add(obstacle.shortfall()).compareTo(amount) > 0) {
      return Stream.empty();
    }
    return parts.get(parts.size() - 1).payers().stream()
        .map(
            taker -> {
              SortedMap<String, BigDecimal> more = new TreeMap<>(step.topUps());
              parts.forEach(
                  part ->
                      more.merge(
                          part.payers().size() == 1 ? part.payers().get(0) : taker,
                          part.amount(),
                          BigDecimal::add));
              return more;
            });
  }

  private boolean hasWorkLeft() {
    return !wasCutShort && tried.size() < mostTrials;
  }

  private Optional<TopUpPlan.Step> attempt(SortedMap<String, BigDecimal> topUps) {
    if (!tried.containsKey(topUps) && !wasCutShort) {
      note(new TopUpPlan.Step(solve(topUps).matching().size(), topUps));
      wasCutShort = !goesOn.test(plan());
    }
    return Optional.ofNullable(tried.get(topUps));
  }

  private TopUpPlan.Step note(TopUpPlan.Step step) {
    tried.put(step.topUps(), step);
    cheapest.merge(step.placed(), step, BinaryOperator.minBy(CHEAPEST));
    open.computeIfAbsent(step.placed(), first -> new PriorityQueue<>(CHEAPEST)).add(step);
    return step;
  }

  private Standings standings(TopUpPlan.Step step) {
    return new Standings(solve(step.topUps()));
  }

  private Allocation solve(SortedMap<String, BigDecimal> topUps) {
    StatedMarket stated =
        Frozen.of(new TopUpPlan.Step(0, topUps).appliedTo(market), options.freeze()).stated();
    Settled settled = new Pass(stated, options).trial();
    if (!settled.stability().reaches(Level.FAIR)) {
      throw new CannotSolve(
          "Top-ups cannot be tried while a promised place needs others to join it for a minimum."
              + " Change that placement, or the limit.");
    }
    return new Allocation(stated, settled.witness(), settled.matching(), TieBreak.LOTTERY);
  }

  private TopUpPlan plan() {
    Deque<TopUpPlan.Step> steps = new ArrayDeque<>();
    for (TopUpPlan.Step step : cheapest.tailMap(start.placed(), true).descendingMap().values()) {
      if (steps.isEmpty() || step.amount().compareTo(steps.getFirst().amount()) < 0) {
        steps.addFirst(step);
      }
    }
    return new TopUpPlan(
        List.copyOf(steps), tried.size(), steps.getLast().placed() >= mostPlaced, wasCutShort);
  }
}
