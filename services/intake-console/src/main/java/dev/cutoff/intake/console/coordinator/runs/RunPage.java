package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import java.util.Optional;

/**
 * A finished run in brief.
 *
 * @param summary HTML from the report, which escapes all that people wrote
 * @param silence what it made of those who had not answered, if anything
 * @param difference from the run that this one is measured against, if there is one
 */
public record RunPage(
    Frame frame,
    ShownRun shown,
    String summary,
    boolean hasMoney,
    boolean hasBottlenecks,
    Optional<String> silence,
    Optional<Difference> difference)
    implements View {
  /** Who moved since an earlier run, in a sentence. */
  public record Difference(int since, String words) {}
}
