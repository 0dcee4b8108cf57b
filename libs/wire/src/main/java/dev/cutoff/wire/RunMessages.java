package dev.cutoff.wire;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.round.internal.UsualGoal;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.v1.Existence;
import dev.cutoff.v1.ProjectOrder;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.SearchStatus;
import dev.cutoff.v1.Stability;
import dev.cutoff.v1.Unranked;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run's options and verdicts, to and from messages. Enums correspond by name. */
public final class RunMessages {
  private RunMessages() {}

  public static dev.cutoff.v1.RunOptions encode(RunOptions options) {
    FreezeOptions freeze = options.freeze();
    return dev.cutoff.v1.RunOptions.newBuilder()
        .setGoal(dev.cutoff.v1.Goal.valueOf("GOAL_" + options.goal().name()))
        .setTimeLimit(Protos.encode(options.timeLimit()))
        .setSeed(freeze.seed())
        .setRelease(options.release())
        .setPlaceLeftovers(options.placeLeftovers())
        .setSpread(options.spread())
        .setKeepPayments(options.keepsPayments())
        .setObjective(
            options.goal().has(Goal.Trait.HAS_OBJECTIVE)
                ? dev.cutoff.v1.Objective.valueOf("OBJECTIVE_" + options.objective().name())
                : dev.cutoff.v1.Objective.OBJECTIVE_UNSPECIFIED)
        .setOrder(ProjectOrder.valueOf("PROJECT_ORDER_" + freeze.order().name()))
        .setUnranked(
            freeze.unranked() == FreezeOptions.Unranked.AUTO
                ? Unranked.UNRANKED_UNSPECIFIED
                : Unranked.valueOf("UNRANKED_" + freeze.unranked().name()))
        .build();
  }

  /** Fills in the defaults, and refuses values that this release does not know. */
  public static RunOptions decode(dev.cutoff.v1.RunOptions options) {
    Goal goal = goalOf(options);
    if (!goal.has(Goal.Trait.HAS_OBJECTIVE) && hasAims(options)) {
      throw Errors.invalid(
          options.getSpread() ? "run.options.spread" : "run.options.objective",
          "The goal "
              + word(goal)
              + " has no objective. Leave it out, or use "
              + Goal.with(Goal.Trait.HAS_OBJECTIVE)
              + ".");
    }
    return new RunOptions(
            goal,
            options.hasTimeLimit()
                ? timeLimit(options.getTimeLimit())
                : RunOptions.DEFAULT_TIME_LIMIT,
            new FreezeOptions(
                options.getSeed(),
                option("order", options.getOrder(), FreezeOptions.Order.LISTED),
                option("unranked", options.getUnranked(), FreezeOptions.Unranked.AUTO)),
            option("objective", options.getObjective(), Objective.TOTAL),
            options.getRelease(),
            options.getPlaceLeftovers())
        .withSpread(options.getSpread())
        .withKeptPayments(options.getKeepPayments());
  }

  public static Goal goalOf(dev.cutoff.v1.RunOptions options) {
    return option("goal", options.getGoal(), hasAims(options) ? Goal.BEST : Goal.CUTOFF);
  }

  private static boolean hasAims(dev.cutoff.v1.RunOptions options) {
    return options.getSpread()
        || options.getObjective() != dev.cutoff.v1.Objective.OBJECTIVE_UNSPECIFIED;
  }

  /**
   * Fills in a goal and an objective that were left out, as this market calls for them. It needs no
   * applicants.
   */
  public static dev.cutoff.v1.RunOptions withUsualGoal(
      dev.cutoff.v1.RunOptions asked, Supplier<MarketSpec> market) {
    RunOptions given = decode(asked);
    boolean hasGoal = asked.getGoal() != dev.cutoff.v1.Goal.GOAL_UNSPECIFIED;
    boolean hasObjective = asked.getObjective() != dev.cutoff.v1.Objective.OBJECTIVE_UNSPECIFIED;
    if (hasGoal && (hasObjective || !given.goal().has(Goal.Trait.HAS_OBJECTIVE))) {
      return asked;
    }
    UsualGoal usual =
        UsualGoal.of(
            market.get(),
            hasGoal ? given.goal() : null,
            hasObjective ? given.objective() : null,
            asked.getSpread());
    dev.cutoff.v1.RunOptions filled =
        encode(given.withGoal(usual.goal(), given.timeLimit()).withObjective(usual.objective()));
    return asked.toBuilder().setGoal(filled.getGoal()).setObjective(filled.getObjective()).build();
  }

  public static Stability encode(Level level) {
    return Stability.valueOf("STABILITY_" + level.name());
  }

  public static Level decode(Stability stability) {
    return Level.valueOf(lastWord(stability));
  }

  public static SearchStatus encode(SearchReport report) {
    if (report instanceof SearchReport.Best best) {
      return SearchStatus.newBuilder().setBound(best.bound()).setProven(best.proven()).build();
    }
    return report instanceof SearchReport.Largest largest
        ? SearchStatus.newBuilder().setBound(largest.bound()).setProven(largest.proven()).build()
        : SearchStatus.newBuilder().setExistence(Existence.valueOf("EXISTENCE_" + report)).build();
  }

  /** What the run's search has shown so far, or null if it has shown nothing. */
  public static @Nullable SearchReport searchOf(Run run) {
    if (!run.hasSearch()) {
      return null;
    }
    if (goalOf(run.getOptions()).has(Goal.Trait.HAS_OBJECTIVE)) {
      return new SearchReport.Best(
          run.getPlaced(), run.getSearch().getBound(), run.getSearch().getProven());
    }
    Existence existence = run.getSearch().getExistence();
    return existence == Existence.EXISTENCE_UNSPECIFIED
        ? new SearchReport.Largest(run.getPlaced(), run.getSearch().getBound())
        : SearchReport.Strong.valueOf(lastWord(existence));
  }

  public static boolean hasEnded(Run run) {
    return run.hasEndTime();
  }

  /** An enum value as people say it: {@code searching} for {@code RUN_STATE_SEARCHING}. */
  public static String word(Enum<?> value) {
    return lastWord(value).toLowerCase(Locale.ROOT);
  }

  private static Duration timeLimit(com.google.protobuf.Duration limit) {
    if (limit.getSeconds() < 0 || limit.getNanos() < 0 || limit.getSeconds() > Integer.MAX_VALUE) {
      throw Errors.invalid(
          "run.options.time_limit",
          limit.getSeconds() + " seconds is out of range. Use 0 or more.");
    }
    return Protos.decode(limit);
  }

  private static <T extends Enum<T>> T option(String field, Enum<?> value, T unspecified) {
    return switch (lastWord(value)) {
      case "UNSPECIFIED" -> unspecified;
      case "UNRECOGNIZED" ->
          throw Errors.invalid(
              "run.options." + field,
              "This release does not know that value. Use one from its protos.");
      default -> Enum.valueOf(unspecified.getDeclaringClass(), lastWord(value));
    };
  }

  private static String lastWord(Enum<?> value) {
    return value.name().substring(value.name().lastIndexOf('_') + 1);
  }
}
