/** The commands for the rounds of a deployment. */
@NullMarked
package dev.cutoff.cli.rounds;

import org.jspecify.annotations.NullMarked;
