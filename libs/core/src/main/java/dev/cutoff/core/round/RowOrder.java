package dev.cutoff.core.round;

import dev.cutoff.core.descent.Turns;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Incentives;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Words;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Says for how many people the order of the projects' rows decides, by descending once more with
 * the last ones first.
 */
@FunctionalInterface
interface RowOrder {
  RowOrder NONE = matching -> Optional.empty();

  /** From this many choices on, the second descent is worth a thread. */
  int MANY_CHOICES = 20_000;

  /** Takes the matching of the descent. */
  Optional<Remark> advice(Matching matching);

  /** Takes the market to be matched, with its closings. */
  static RowOrder begin(StatedMarket stated, TiedMarket open, RunOptions options) {
    Market market = open.drawn();
    Constraints constraints = market.constraints();
    String shared =
        options.freeze().order() == FreezeOptions.Order.LISTED && hasSay(options.goal())
            ? Incentives.shared(constraints)
            : "";
    if (shared.isEmpty()) {
      return NONE;
    }
    Supplier<Matching> descent =
        () ->
            options
                .goal()
                .descend(
                    open.promised(),
                    market,
                    FlowOracle.at(constraints, constraints.headCounts(open.promised())),
                    Turns.REVERSED);
    Supplier<Matching> reversed =
        market.choices().slots() < MANY_CHOICES ? descent : Halt.beside(descent);
    return matching -> {
      Matching other = reversed.get();
      long moved =
          IntStream.range(0, market.applicantCount())
              .filter(one -> matching.projectOf(one) != other.projectOf(one))
              .count();
      return Optional.of(
              Remark.of(
                  "The order of the projects decides who gets shared "
                      + shared
                      + ": if the last had first call, "
                      + Words.count(moved, "applicant")
                      + " would have another result. With ",
                  Setting.ORDER.to(FreezeOptions.Order.MERIT),
                  hasScores(stated)
                      ? ", high scores go first, and that order plays no part."
                      : ", the lottery decides in its place, or scores if you add them."))
          .filter(any -> moved > 0);
    };
  }

  /** People must know if they asked for merit, and it had no say. */
  static Optional<Remark> unheeded(StatedMarket stated, RunOptions options) {
    if (options.freeze().order() != FreezeOptions.Order.MERIT
        || (hasSay(options.goal()) && hasScores(stated))) {
      return Optional.empty();
    }
    return Optional.of(
        hasSay(options.goal())
            ? Remark.of(
                "No applicant has a score, so the lottery decided who had first call on shared"
                    + " money.")
            : Remark.of(
                "Scores have no first call on shared money under ",
                Setting.NAMED_GOAL.to(options.goal()),
                ". For that, use ",
                Setting.GOAL.to(Goal.CUTOFF),
                "."));
  }

  private static boolean hasSay(Goal goal) {
    return goal.descends() && !goal.needsSearch();
  }

  private static boolean hasScores(StatedMarket stated) {
    return stated.terms().applicants().stream().anyMatch(one -> one.score() != null);
  }
}
