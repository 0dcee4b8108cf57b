/** The commands of {@code bin/cutoff}. */
@NullMarked
package dev.cutoff.cli;

import org.jspecify.annotations.NullMarked;
