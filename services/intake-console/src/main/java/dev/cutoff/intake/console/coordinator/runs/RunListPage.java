package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.ConcernKind;
import java.util.List;

/** What looks wrong, the form that starts a run, and the runs so far. */
public record RunListPage(
    Frame frame, List<Doubt> doubts, Draft draft, Slice<ShownRun> runs, List<Option> comparable)
    implements View {
  /** A concern, with a link to each person or project that it names. */
  public record Doubt(Concern concern, List<Option> links) {
    public boolean isWarningOfAFile() {
      return concern.getKind() == ConcernKind.CONCERN_KIND_READING;
    }

    public boolean isFatal() {
      return concern.getKind() == ConcernKind.CONCERN_KIND_FAULT;
    }
  }

  /** Whether held places no longer fit, or the box that gives them up is ticked. */
  public boolean showsRelease() {
    return draft.shown().has("release")
        || doubts.stream().anyMatch(doubt -> doubt.concern().getNeedsRelease());
  }

  public boolean hasUnranked() {
    return doubts.stream()
        .map(doubt -> doubt.concern().getKind())
        .anyMatch(
            kind ->
                kind == ConcernKind.CONCERN_KIND_SILENT_PROJECTS
                    || kind == ConcernKind.CONCERN_KIND_UNRANKED_APPLICANTS);
  }
}
