package dev.cutoff.cli.solving;

import static java.util.stream.Collectors.joining;

import dev.cutoff.cli.command.Flags;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Incentives;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.outcome.Totals;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.round.Fitness;
import dev.cutoff.core.spec.Words;
import dev.cutoff.search.Search;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs every goal that fits one market, and sets the results side by side. */
final class GoalTable {
  private static final int MOST_CHOICES = 6;

  private final StatedMarket stated;
  private final RunOptions common;
  private final PrintWriter progress;
  private final List<Result> results = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** What one goal came to. */
  record Result(
      Goal goal,
      Totals totals,
      boolean hasPayers,
      Level stability,
      int overruled,
      boolean lyingCanPay) {}

  /**
   * Runs them. The goal of the options does not count, and their time limit is for all goals
   * together.
   */
  GoalTable(StatedMarket stated, RunOptions common, PrintWriter progress) {
    this.stated = stated;
    this.common = common;
    this.progress = progress;
    runAll();
  }

  List<Result> results() {
    return results;
  }

  List<String> notes() {
    return notes;
  }

  private void runAll() {
    List<Goal> fitting = new ArrayList<>();
    for (Goal goal : Goal.values()) {
      Fitness.refusal(goal, stated, false)
          .ifPresentOrElse(
              reason -> notes.add("Left out: " + reason.worded(Flags::of)),
              () -> fitting.add(goal));
    }
    // The quick ones go first, and each leaves the time that it did not use to the rest.
    fitting.sort(Comparator.comparing(Goal::needsSearch));
    Constraints constraints = stated.lists().drawn().constraints();

    long deadline = System.nanoTime() + common.timeLimit().toNanos();
    for (int index = 0; index < fitting.size(); index++) {
      long sharing =
          fitting.stream()
              .skip(index)
              .filter(goal -> goal.needsSearch() || constraints.hasMinimums())
              .count();
      run(fitting.get(index), until(deadline).dividedBy(Math.max(1, sharing)));
    }
  }

  List<String> lines() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "goal",
            "placed",
            "by stated choice",
            stated.lists().drawn().constraints().countsPlaces() ? "supervised" : "spent",
            "stability",
            "overruled",
            "lying can pay"));
    results.forEach(result -> rows.add(row(result)));
    List<String> lines = new ArrayList<>(aligned(rows));
    lines.add("");
    lines.addAll(notes);
    lines.add(
        "Announce the goal before you see the choices. Picking one by its result is unfair to"
            + " applicants, and lets lying pay under any goal.");
    return lines;
  }

  private void run(Goal goal, Duration share) {
    progress.println("Running " + Words.lower(goal) + "...");
    long deadline = System.nanoTime() + share.toNanos();
    RunOptions options = common.withGoal(goal, share);
    Solved solved =
        Solved.of(
            stated,
            options,
            (pass, start) ->
                Search.run(
                    pass.market(),
                    start,
                    common.withGoal(goal, until(deadline)),
                    new SearchLines(
                        progress, goal.tieBreak() == TieBreak.LOTTERY && pass.market().hasTies())));
    Allocation allocation =
        new Allocation(
            stated, solved.settled().witness(), solved.settled().matching(), goal.tieBreak());
    Totals totals = Totals.of(allocation);
    int overruled = goal.has(Goal.Trait.RANKS_BY_BAND) ? allocation.overruled() : 0;
    results.add(
        new Result(
            goal,
            totals,
            allocation.witness().constraints().hasPayers(),
            solved.settled().stability(),
            overruled,
            Incentives.lyingCanPay(stated, options)));
    shortfall(solved).ifPresent(note -> notes.add(Words.lower(goal) + ": " + note));
    if (goal.descends() && !goal.needsSearch()) {
      Remarks.of(solved.advice()).worded(Flags::of).stream()
          .filter(remark -> !notes.contains("cutoff: " + remark))
          .toList()
          .forEach(remark -> notes.add(Words.lower(goal) + ": " + remark));
    }
  }

  /** Why a search's row is not all that its goal asks for. */
  private Optional<String> shortfall(Solved solved) {
    SearchReport report = solved.search();
    if (report instanceof SearchReport.Strong strong && strong != SearchReport.Strong.FOUND) {
      return Optional.of(
          (strong == SearchReport.Strong.NONE
                  ? "No strongly stable matching exists"
                      + (stated.lists().hasTies() ? " with ties broken as drawn" : "")
                  : "The time limit cut the search short before it found one")
              + ", so the row is that of cutoff.");
    }
    boolean cutShort =
        (report instanceof SearchReport.Best best && !best.proven())
            || (report instanceof SearchReport.Largest largest && !largest.proven());
    return cutShort
        ? Optional.of("The time limit cut the search short; a longer --time-limit may do better.")
        : Optional.empty();
  }

  private static List<String> row(Result result) {
    Totals totals = result.totals();
    return List.of(
        Words.lower(result.goal()),
        totals.placed() + " of " + totals.applicants(),
        choices(totals),
        result.hasPayers() ? totals.cost().toPlainString() : "-",
        Words.lower(result.stability()) + (result.overruled() > 0 ? ", by bands" : ""),
        Integer.toString(result.overruled()),
        result.lyingCanPay() ? "yes" : "no");
  }

  private static String choices(Totals totals) {
    List<Integer> counts = totals.byStatedChoice();
    List<String> parts = new ArrayList<>();
    for (int choice = 0; choice < Math.min(MOST_CHOICES, counts.size()); choice++) {
      parts.add(Words.ordinal(choice + 1) + " " + counts.get(choice));
    }
    if (counts.size() > MOST_CHOICES) {
      parts.add("later " + counts.stream().skip(MOST_CHOICES).mapToInt(Integer::intValue).sum());
    }
    int unlisted = totals.placed() - counts.stream().mapToInt(Integer::intValue).sum();
    if (unlisted > 0) {
      parts.add("unlisted " + unlisted);
    }
    return parts.isEmpty() ? "-" : String.join(", ", parts);
  }

  private static List<String> aligned(List<List<String>> rows) {
    String form =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                column ->
                    "%-"
                        + rows.stream()
                            .mapToInt(row -> row.get(column).length())
                            .max()
                            .orElseThrow()
                        + "s")
            .collect(joining("  "));
    return rows.stream().map(row -> form.formatted(row.toArray()).stripTrailing()).toList();
  }

  private static Duration until(long deadline) {
    return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
  }
}
