/** Signing in through a university's provider. */
@NullMarked
package dev.cutoff.intake.app.signin;

import org.jspecify.annotations.NullMarked;
