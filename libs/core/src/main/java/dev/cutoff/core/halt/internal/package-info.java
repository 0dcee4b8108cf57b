/** How long work ends early. */
@NullMarked
package dev.cutoff.core.halt.internal;

import org.jspecify.annotations.NullMarked;
