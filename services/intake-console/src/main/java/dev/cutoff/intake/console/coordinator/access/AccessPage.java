package dev.cutoff.intake.console.coordinator.access;

import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.AccessRecord;

/** The forms for readers and personal data, over the record of access. */
public record AccessPage(Frame frame, Page<AccessRecord> records, Draft draft) implements View {}
