/** The NP-hard goals: the largest cutoff stable matching, and a strongly stable one. */
@NullMarked
package dev.cutoff.search;

import org.jspecify.annotations.NullMarked;
