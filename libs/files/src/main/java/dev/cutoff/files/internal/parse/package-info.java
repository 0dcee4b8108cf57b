/**
 * Turns cells into entries, by the roles that their columns were given. It guesses nothing. It is
 * no API.
 */
@NullMarked
package dev.cutoff.files.internal.parse;

import org.jspecify.annotations.NullMarked;
