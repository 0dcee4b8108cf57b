package dev.cutoff.core.round.internal;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The goal and the objective of a run that does not name them.
 *
 * @param notices why, unless it is the paper's method
 */
public record UsualGoal(Goal goal, Objective objective, List<String> notices) {
  /** Either may be null for "as usual". The market needs no applicants. */
  public static UsualGoal of(
      MarketSpec market, @Nullable Goal goal, @Nullable Objective objective, boolean spread) {
    boolean hasTargets = hasTargets(market.supervisors());
    Optional<Remark> reason =
        goal != null
            ? Optional.empty()
            : PeopleRules.in(market.withApplicants(List.of())).entrySet().stream()
                .filter(rule -> !Goal.CUTOFF.honours(rule.getKey()))
                .findFirst()
                .map(rule -> Remark.of("only it can honour " + rule.getValue()))
                .or(
                    () ->
                        Optional.of(Remark.of("only it has an objective"))
                            .filter(any -> objective != null || spread))
                .or(
                    () ->
                        Optional.of(Remark.of("only it aims at supervisors' targets"))
                            .filter(any -> hasTargets));
    Goal chosen = goal != null ? goal : reason.isPresent() ? Goal.BEST : Goal.CUTOFF;
    boolean evens = objective == null && hasTargets && chosen.has(Goal.Trait.HAS_OBJECTIVE);
    List<CharSequence> notices = new ArrayList<>();
    reason.ifPresent(
        why ->
            notices.add(
                Remark.of("This run uses ", Setting.NAMED_GOAL.to(chosen), ", as ", why, ".")));
    if (evens) {
      notices.add("The objective is even loads, as supervisors have targets.");
    }
    return new UsualGoal(
        chosen,
        evens ? Objective.EVEN : requireNonNullElse(objective, Objective.TOTAL),
        Remarks.of(notices));
  }

  /**
   * A target is an aim and no rule, so any goal takes the market. But people must know if nothing
   * aimed at it.
   */
  public static List<Remark> unheeded(List<SupervisorSpec> supervisors, RunOptions options) {
    return options.evensLoads() || !hasTargets(supervisors)
        ? List.of()
        : List.of(
            Remark.of(
                "This run does not aim at the supervisors' targets. For that, use ",
                Setting.OBJECTIVE.to(Objective.EVEN),
                " as its aim."));
  }

  private static boolean hasTargets(List<SupervisorSpec> supervisors) {
    return supervisors.stream().anyMatch(one -> one.target() != null);
  }
}
