package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.files.report.ReportHeading;
import dev.cutoff.intake.console.coordinator.controls.Aim;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.RunName;

/** A run as pages name it. */
public record ShownRun(RoundVisit in, Run run) {
  public static int numberOf(String name) {
    return RunName.parse("run", name).number();
  }

  public int number() {
    return numberOf(run.getName());
  }

  public String path(String page, String... parameters) {
    return in.path("/runs/" + number() + page, parameters);
  }

  public String comparisonWith(int earlier) {
    return in.path(
        "/compare", "before", Integer.toString(earlier), "after", Integer.toString(number()));
  }

  public String label() {
    return "Run " + number() + ": " + Aim.of(run).words();
  }

  public boolean isPublished() {
    return in.round().getPublishedRun().equals(run.getName());
  }

  public boolean hasSucceeded() {
    return run.getState() == RunState.RUN_STATE_SUCCEEDED;
  }

  public boolean isStale() {
    return !run.getMarketEtag().equals(in.round().getMarketEtag());
  }

  public String state() {
    return isPublished()
        ? "published"
        : hasSucceeded() ? "finished" : RunMessages.word(run.getState());
  }

  Frame frame(String heading) {
    return in.frame(Tab.RUNS, heading);
  }

  ReportHeading heading() {
    return new ReportHeading(in.label(), Protos.instant(run.getEndTime()), in.plan().getCurrency());
  }
}
