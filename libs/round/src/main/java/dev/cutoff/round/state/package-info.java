/** The keys and values that the fold keeps. */
@NullMarked
package dev.cutoff.round.state;

import org.jspecify.annotations.NullMarked;
