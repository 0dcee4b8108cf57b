package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Project;
import java.util.List;

/**
 * Adds or edits a supervisor.
 *
 * @param id empty for a new one
 */
public record SupervisorFormPage(
    Frame frame,
    String id,
    Draft draft,
    Amounts amounts,
    List<Project> projects,
    List<String> twins,
    List<String> dependants)
    implements View {}
