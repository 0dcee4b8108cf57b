/** Erasing rounds and universities, on request or when their date has come. */
@NullMarked
package dev.cutoff.intake.app.erasure;

import org.jspecify.annotations.NullMarked;
