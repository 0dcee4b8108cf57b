package dev.cutoff.intake.console.applicant;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.View;

/** Proof of what an applicant has saved. */
public record ReceiptPage(Frame frame, Chooser chooser) implements View {}
