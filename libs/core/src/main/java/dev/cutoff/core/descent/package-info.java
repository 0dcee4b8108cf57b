/** The paper's Algorithm 1, against any feasibility oracle. */
@NullMarked
package dev.cutoff.core.descent;

import org.jspecify.annotations.NullMarked;
