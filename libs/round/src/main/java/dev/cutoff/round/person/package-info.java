/** All that a round holds on one person. */
@NullMarked
package dev.cutoff.round.person;

import org.jspecify.annotations.NullMarked;
