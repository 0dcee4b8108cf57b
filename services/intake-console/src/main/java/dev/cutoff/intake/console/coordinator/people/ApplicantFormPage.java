package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import java.util.List;
import java.util.Map;

/**
 * Adds or edits an applicant.
 *
 * @param id empty for a new one
 */
public record ApplicantFormPage(
    Frame frame,
    String id,
    Draft draft,
    List<String> twins,
    List<String> dependants,
    Map<String, String> attributes)
    implements View {}
