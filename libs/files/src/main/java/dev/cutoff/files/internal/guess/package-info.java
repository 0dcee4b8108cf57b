/** Tells what each file and column is, and why. {@code Interpretation} leads. It is no API. */
@NullMarked
package dev.cutoff.files.internal.guess;

import org.jspecify.annotations.NullMarked;
