/** Turns text files and workbooks into rows of cells. */
@NullMarked
package dev.cutoff.files.sheet;

import org.jspecify.annotations.NullMarked;
