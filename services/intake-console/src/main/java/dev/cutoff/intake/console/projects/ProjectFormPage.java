package dev.cutoff.intake.console.projects;

import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.intake.console.page.View;
import java.util.List;

/**
 * Adds or edits a project.
 *
 * @param id empty for a new one
 */
public record ProjectFormPage(
    Frame frame,
    String id,
    Draft draft,
    List<Option> staff,
    Amounts amounts,
    SelectorRows selectors)
    implements View {
  /** Once choices have opened, supervisors can only reword. */
  public boolean isWordsOnly() {
    return !frame.in().agenda().mayPropose()
        && !(draft.isRefused() && draft.conflict().isEmpty() && draft.typed().has("capacity"));
  }

  /** One more than are taken, and at least two. */
  public int teamRows() {
    return 2 + draft.shown().rows("supervisor").stream().mapToInt(row -> row).max().orElse(0);
  }
}
