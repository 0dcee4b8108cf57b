package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.outcome.Totals;
import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import java.util.List;

/** Two runs side by side. */
public record ComparePage(
    Frame frame, int before, int after, Comparison comparison, Slice<Move> moves, String journal)
    implements View {
  public List<Totals.Headline> headlines() {
    return comparison.headlines(new Amounts(false, frame.in().plan().getCurrency())::of);
  }
}
