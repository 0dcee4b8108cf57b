/** How a descent keeps rules about people. It is no API. */
@NullMarked
package dev.cutoff.core.descent.internal;

import org.jspecify.annotations.NullMarked;
