/** Tries out the remedies that a reading offers, asks for them, and keeps the answers. */
@NullMarked
package dev.cutoff.files.internal.advice;

import org.jspecify.annotations.NullMarked;
