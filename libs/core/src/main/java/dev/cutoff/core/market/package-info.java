/** The strict market that the algorithms solve, with dense numbers in place of ids. */
@NullMarked
package dev.cutoff.core.market;

import org.jspecify.annotations.NullMarked;
