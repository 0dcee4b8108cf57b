/** What reading and writing share: the input, its limits, its faults, and keeping text as text. */
@NullMarked
package dev.cutoff.files;

import org.jspecify.annotations.NullMarked;
