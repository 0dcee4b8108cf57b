/** Asking for mail, and seeing what became of it. */
@NullMarked
package dev.cutoff.intake.app.mail;

import org.jspecify.annotations.NullMarked;
