/** What the command line and the console share. It is no API. */
@NullMarked
package dev.cutoff.wire.internal;

import org.jspecify.annotations.NullMarked;
