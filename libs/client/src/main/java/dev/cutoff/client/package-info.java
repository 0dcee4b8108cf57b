/** A small Java client for the public API. */
@NullMarked
package dev.cutoff.client;

import org.jspecify.annotations.NullMarked;
