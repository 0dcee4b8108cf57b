package dev.cutoff.intake.console.coordinator.rules;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.intake.console.page.View;
import java.util.List;

/**
 * Adds or edits a fund.
 *
 * @param id empty for a new one
 * @param owners nobody, then the supervisors, with its own even if withdrawn, so that saving does
 *     not free it
 */
public record FundFormPage(
    Frame frame, String id, Draft draft, List<Option> owners, SelectorRows selectors)
    implements View {}
