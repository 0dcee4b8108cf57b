/** What the modules share about markets. It is no API. */
@NullMarked
package dev.cutoff.core.market.internal;

import org.jspecify.annotations.NullMarked;
