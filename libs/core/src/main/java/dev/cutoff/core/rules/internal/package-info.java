/** Rules about who people are, by the numbers of a market. It is no API. */
@NullMarked
package dev.cutoff.core.rules.internal;

import org.jspecify.annotations.NullMarked;
