/** What the modules share about stated markets. It is no API. */
@NullMarked
package dev.cutoff.core.spec.internal;

import org.jspecify.annotations.NullMarked;
