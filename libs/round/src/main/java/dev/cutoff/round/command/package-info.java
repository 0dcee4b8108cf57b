/** What people ask of a round, and the one function that turns that into an event or a refusal. */
@NullMarked
package dev.cutoff.round.command;

import org.jspecify.annotations.NullMarked;
