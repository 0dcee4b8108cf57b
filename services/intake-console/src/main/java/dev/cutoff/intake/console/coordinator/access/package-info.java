/** Readers, the record of access, and the export of a person's data. */
@NullMarked
package dev.cutoff.intake.console.coordinator.access;

import org.jspecify.annotations.NullMarked;
