package dev.cutoff.intake.console.coordinator.runs;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.round.TopUpPlan;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Solved;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Asks how much more there is to give, and shows where it places the most. */
public record TopUpPage(
    Frame frame,
    ShownRun shown,
    Draft draft,
    Amounts amounts,
    BigDecimal offered,
    Optional<TopUpPlan> plan,
    UnaryOperator<String> payers,
    boolean judgesByStart)
    implements View {
  // The chart's plot, within a picture of 640 by 300.
  public static final int LEFT = 50;
  public static final int RIGHT = 620;
  public static final int TOP = 20;
  public static final int BOTTOM = 250;

  static TopUpPage of(
      ShownRun shown, Solved solved, Draft draft, BigDecimal offered, Optional<TopUpPlan> plan) {
    return new TopUpPage(
        shown.frame("More for run " + shown.number()),
        shown,
        draft,
        new Amounts(
            solved.outcome().market().constraints().countsPlaces(),
            shown.in().plan().getCurrency()),
        offered,
        plan,
        solved.standings()::supervisorName,
        solved.outcome().options().goal().needsSearch());
  }

  public String words(BigDecimal amount) {
    return amounts.inPlaces() ? "room for " + Decimals.plain(amount) : amounts.of(amount);
  }

  public int gain(TopUpPlan.Step step) {
    return step.placed() - plan.orElseThrow().steps().get(0).placed();
  }

  public int across(TopUpPlan.Step step) {
    return LEFT
        + (int) Math.round((RIGHT - LEFT) * step.amount().doubleValue() / offered.doubleValue());
  }

  public int down(TopUpPlan.Step step) {
    return BOTTOM - (BOTTOM - TOP) * gain(step) / Math.max(1, plan.orElseThrow().gain());
  }

  /** A staircase, since money between two steps buys nothing more. */
  public String line() {
    return plan.orElseThrow().steps().stream()
        .map(step -> " H" + across(step) + " V" + down(step))
        .collect(joining("", "M" + LEFT + " " + BOTTOM, " H" + RIGHT));
  }
}
