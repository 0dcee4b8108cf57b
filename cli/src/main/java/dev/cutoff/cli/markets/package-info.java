/** The commands and flags for a market's files. */
@NullMarked
package dev.cutoff.cli.markets;

import org.jspecify.annotations.NullMarked;
