/** Wording that is no API. */
@NullMarked
package dev.cutoff.core.outcome.internal;

import org.jspecify.annotations.NullMarked;
