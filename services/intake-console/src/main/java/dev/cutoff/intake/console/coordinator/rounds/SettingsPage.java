package dev.cutoff.intake.console.coordinator.rounds;

import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;

/** A round's name, dates and plan. */
public record SettingsPage(Frame frame, Draft draft, Draft erasure, Amounts amounts)
    implements View {}
