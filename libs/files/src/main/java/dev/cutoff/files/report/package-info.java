/** The outcome as one page for people: self-contained, printable and without scripts. */
@NullMarked
package dev.cutoff.files.report;

import org.jspecify.annotations.NullMarked;
