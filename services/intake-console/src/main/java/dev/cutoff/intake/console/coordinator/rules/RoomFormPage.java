package dev.cutoff.intake.console.coordinator.rules;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.intake.console.page.View;

/**
 * Adds or edits a room.
 *
 * @param id empty for a new one
 */
public record RoomFormPage(Frame frame, String id, Draft draft, SelectorRows selectors)
    implements View {}
