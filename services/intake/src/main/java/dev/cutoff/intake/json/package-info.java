/** The unary RPCs as JSON over HTTP, on the console's port. */
@NullMarked
package dev.cutoff.intake.json;

import org.jspecify.annotations.NullMarked;
