/**
 * Lists of choices and rankings as values: their order, their marks, and how far they have come.
 */
@NullMarked
package dev.cutoff.round.lists;

import org.jspecify.annotations.NullMarked;
