/**
 * Reads a market from files as people really save them, saying what it assumed and refusing what is
 * ambiguous.
 */
@NullMarked
package dev.cutoff.files.read;

import org.jspecify.annotations.NullMarked;
