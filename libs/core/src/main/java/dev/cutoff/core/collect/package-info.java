/** Primitive collections, so that a million applicants fit a small heap. */
@NullMarked
package dev.cutoff.core.collect;

import org.jspecify.annotations.NullMarked;
