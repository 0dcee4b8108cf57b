/** The words of the controls that start a run and read files, and so of remedies. */
@NullMarked
package dev.cutoff.intake.console.coordinator.controls;

import org.jspecify.annotations.NullMarked;
