/** Runs, their outcomes, and the offers that follow. */
@NullMarked
package dev.cutoff.intake.app.runs;

import org.jspecify.annotations.NullMarked;
