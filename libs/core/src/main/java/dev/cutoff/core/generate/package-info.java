/** Synthetic markets, for trying the product and measuring it. */
@NullMarked
package dev.cutoff.core.generate;

import org.jspecify.annotations.NullMarked;
