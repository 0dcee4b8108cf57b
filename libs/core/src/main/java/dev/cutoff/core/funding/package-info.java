/** Who pays what: the egalitarian funding in exact rationals, and its rounding for booking. */
@NullMarked
package dev.cutoff.core.funding;

import org.jspecify.annotations.NullMarked;
