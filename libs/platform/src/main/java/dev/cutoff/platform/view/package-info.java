/** A replica's own copy of the folded state: a cache on disk that follows the event topic. */
@NullMarked
package dev.cutoff.platform.view;

import org.jspecify.annotations.NullMarked;
