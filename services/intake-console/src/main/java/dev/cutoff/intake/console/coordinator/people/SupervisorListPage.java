package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.lists.Progress;
import dev.cutoff.v1.Delivery;
import dev.cutoff.v1.Supervisor;
import java.util.Map;

/** A round's supervisors, and how far each has come. */
public record SupervisorListPage(
    Frame frame, Slice<Row> supervisors, Amounts amounts, Map<String, Delivery> mail)
    implements View {
  /** One supervisor, with the progress of all their projects together. */
  public record Row(Supervisor supervisor, int projects, Progress progress) {}
}
