package dev.cutoff.intake.console.coordinator.access;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;

/** A new reader's link and token, which are shown only once. */
public record ReaderLinkPage(Frame frame, String link, String token) implements View {}
