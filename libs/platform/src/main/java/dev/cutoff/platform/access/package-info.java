/** Tokens, and the check that every call carries a good one. */
@NullMarked
package dev.cutoff.platform.access;

import org.jspecify.annotations.NullMarked;
