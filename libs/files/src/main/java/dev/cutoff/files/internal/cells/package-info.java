/** Rows, headings, numbers and ids as they stand in a file, and the notes on them. It is no API. */
@NullMarked
package dev.cutoff.files.internal.cells;

import org.jspecify.annotations.NullMarked;
