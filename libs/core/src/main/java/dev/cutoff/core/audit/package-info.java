/**
 * Judges any matching. It shares no code with the descent or the oracle, so it can catch their
 * faults.
 */
@NullMarked
package dev.cutoff.core.audit;

import org.jspecify.annotations.NullMarked;
