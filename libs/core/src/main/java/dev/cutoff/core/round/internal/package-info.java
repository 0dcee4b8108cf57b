/** What the modules share about goals. It is no API. */
@NullMarked
package dev.cutoff.core.round.internal;

import org.jspecify.annotations.NullMarked;
