/** What a run is asked for, what it gives, and the reasons behind it. */
@NullMarked
package dev.cutoff.core.outcome;

import org.jspecify.annotations.NullMarked;
