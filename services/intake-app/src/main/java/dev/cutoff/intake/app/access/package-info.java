/** Who a caller is, and the universities, colleagues and tokens that decide it. */
@NullMarked
package dev.cutoff.intake.app.access;

import org.jspecify.annotations.NullMarked;
