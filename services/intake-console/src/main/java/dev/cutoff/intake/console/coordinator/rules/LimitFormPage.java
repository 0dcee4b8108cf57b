package dev.cutoff.intake.console.coordinator.rules;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.intake.console.page.View;
import java.util.List;
import java.util.Optional;

/**
 * Adds or edits a limit.
 *
 * @param id empty for a new one
 * @param projects with those of its own that have been withdrawn, so that saving does not drop them
 */
public record LimitFormPage(
    Frame frame, String id, Draft draft, List<Option> projects, SelectorRows selectors)
    implements View {
  /** The box for the weight of a project that the limit holds already; others count once. */
  public Optional<String> weightField(Option project) {
    return Optional.of(Form.nameOf("weight", project.value()))
        .filter(box -> draft.stored().texts("projects").contains(project.value()));
  }
}
