/** Serves the feeds of changes. */
@NullMarked
package dev.cutoff.intake.app.feed;

import org.jspecify.annotations.NullMarked;
