/**
 * Whether head counts are feasible: the interface that the descent asks, and the max-flow answer.
 */
@NullMarked
package dev.cutoff.core.oracle;

import org.jspecify.annotations.NullMarked;
