/** Rounds and the entries of their markets. */
@NullMarked
package dev.cutoff.intake.app.rounds;

import org.jspecify.annotations.NullMarked;
