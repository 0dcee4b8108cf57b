package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.console.coordinator.controls.Aim;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import java.time.Duration;
import java.util.Optional;

/** The request for a run, to and from its form. */
final class RunForm {
  private RunForm() {}

  /**
   * Only a no refuses anyone, published places are held, a later pass keeps its aim and its order,
   * and what was ticked for a budget cut stays so.
   */
  static Form defaults(Aim usual, Optional<Run> published, Optional<Run> latest) {
    return Form.of(
        "release",
        latest.filter(run -> run.getOptions().getRelease()).isPresent(),
        "aim",
        Words.lower(
            published
                .map(Aim::of)
                .filter(aim -> aim.goal().honours(Goal.Rule.HELD_PLACES))
                .orElse(usual)),
        "spread",
        published.filter(run -> run.getOptions().getSpread()).isPresent(),
        "unranked",
        "last",
        "order",
        Words.lower(
            published
                .map(run -> RunMessages.decode(run.getOptions()).freeze().order())
                .orElse(FreezeOptions.Order.LISTED)),
        "seed",
        published.map(run -> run.getOptions().getSeed()).orElse(0L),
        "seconds",
        RunOptions.DEFAULT_TIME_LIMIT.toSeconds(),
        "follows",
        published.map(Run::getName).orElse(""));
  }

  /** Programs may send a goal and an objective in place of an aim. */
  static CreateRunRequest read(RoundVisit in, Form form) {
    Optional<Aim> aim = form.choice("aim", Aim.class);
    if (!form.text("seed").matches("-?[0-9]{1,18}")) {
      throw Errors.invalid(
          "seed", Words.quote(form.text("seed")) + " is not a lottery number. Use a whole number.");
    }
    RunOptions options =
        new RunOptions(
                aim.map(Aim::goal).or(() -> form.choice("goal", Goal.class)).orElse(Goal.CUTOFF),
                Duration.ofSeconds(form.whole("seconds")),
                new FreezeOptions(
                    Long.parseLong(form.text("seed")),
                    form.choice("order", FreezeOptions.Order.class)
                        .orElse(FreezeOptions.Order.LISTED),
                    form.choice("unranked", FreezeOptions.Unranked.class)
                        .orElse(FreezeOptions.Unranked.AUTO)),
                aim.map(Aim::objective)
                    .or(() -> form.choice("objective", Objective.class))
                    .orElse(Objective.TOTAL),
                form.has("release"),
                form.has("leftovers"))
            .withSpread(form.has("spread"));
    if (form.has("spread") && !options.spread()) {
      throw Errors.invalid(
          "spread",
          "Only the aims that place the most can also even out the projects. Pick one, or untick"
              + " this.");
    }
    return CreateRunRequest.newBuilder()
        .setParent(in.round().getName())
        .setRun(
            Run.newBuilder()
                .setOptions(RunMessages.encode(options))
                .setFollows(form.text("follows")))
        .setAfresh(form.has("afresh") && !form.has("follows"))
        .setRequestId(form.text("request"))
        .build();
  }
}
