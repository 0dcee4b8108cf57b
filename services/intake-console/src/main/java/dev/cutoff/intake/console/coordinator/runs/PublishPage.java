package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Publication;

/** Asks before a run is published, and names those who would lose by it. */
public record PublishPage(
    Frame frame, ShownRun shown, Publication publication, Slice<Move> losses, Draft draft)
    implements View {
  public String terms() {
    return PublishForm.carried(shown.in().round().getOffers());
  }
}
