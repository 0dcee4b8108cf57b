/**
 * A round at one instant: the one source of all that a page, a mail, a download or a reply says of
 * it.
 */
@NullMarked
package dev.cutoff.round.view;

import org.jspecify.annotations.NullMarked;
