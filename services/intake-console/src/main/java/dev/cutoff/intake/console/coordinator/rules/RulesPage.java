package dev.cutoff.intake.console.coordinator.rules;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.Placement;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A round's limits and placements.
 *
 * @param faults why a run would now fail
 */
public record RulesPage(
    Frame frame,
    List<Limit> limits,
    Slice<Row> placements,
    UnaryOperator<String> titles,
    UnaryOperator<String> names,
    List<String> faults)
    implements View {
  /** Where a placement comes from. */
  public enum Source {
    HAND("Placed by hand"),
    ANSWER("Their own answer"),
    IDLE("By hand, and not in force");

    public final String words;

    Source(String words) {
      this.words = words;
    }
  }

  /** One placement, with the revision of what it rests on. */
  public record Row(Placement placement, Source source, long revision) {}
}
