/** How records are keyed, checked and stamped. It is part of the stored format. */
@NullMarked
package dev.cutoff.round.log;

import org.jspecify.annotations.NullMarked;
