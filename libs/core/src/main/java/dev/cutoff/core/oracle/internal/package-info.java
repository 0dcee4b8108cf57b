/** The flow that pays itemised bills. It is no API. */
@NullMarked
package dev.cutoff.core.oracle.internal;

import org.jspecify.annotations.NullMarked;
