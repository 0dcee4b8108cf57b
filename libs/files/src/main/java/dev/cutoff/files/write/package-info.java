/** Writes markets and outcomes, so that the same input always gives the same bytes. */
@NullMarked
package dev.cutoff.files.write;

import org.jspecify.annotations.NullMarked;
