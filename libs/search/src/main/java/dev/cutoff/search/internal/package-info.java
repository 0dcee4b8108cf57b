/** The parts that searches share, and the search under rules about people. It is no API. */
@NullMarked
package dev.cutoff.search.internal;

import org.jspecify.annotations.NullMarked;
