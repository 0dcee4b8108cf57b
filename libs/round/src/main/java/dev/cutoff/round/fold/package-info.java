/**
 * The pure function that decides every event, and the state that it keeps. Its rules are part of
 * the stored format.
 */
@NullMarked
package dev.cutoff.round.fold;

import org.jspecify.annotations.NullMarked;
