/** A market as people describe it: ids, decimals and ties, and the checks that it must pass. */
@NullMarked
package dev.cutoff.core.spec;

import org.jspecify.annotations.NullMarked;
