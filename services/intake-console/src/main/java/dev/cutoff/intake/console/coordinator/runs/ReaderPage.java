package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;

/** A round's runs, for someone who may only read them. */
public record ReaderPage(Frame frame, Slice<ShownRun> runs) implements View {}
