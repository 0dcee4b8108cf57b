/**
 * All the rules of a round, as pure functions: the fold, the view at an instant, and the decision
 * on a command. Nothing here reads a clock, a setting, a disk or the network.
 */
@NullMarked
package dev.cutoff.round;

import org.jspecify.annotations.NullMarked;
