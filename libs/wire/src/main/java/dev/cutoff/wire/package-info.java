/** Translates between the core's types and the protos, so that neither knows the other. */
@NullMarked
package dev.cutoff.wire;

import org.jspecify.annotations.NullMarked;
