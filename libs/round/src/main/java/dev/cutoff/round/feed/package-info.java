/** The changes of a round or a university, in one order and from a cursor. */
@NullMarked
package dev.cutoff.round.feed;

import org.jspecify.annotations.NullMarked;
