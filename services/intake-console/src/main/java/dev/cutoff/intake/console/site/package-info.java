/** Where the console is as browsers see it, and what they keep for it. */
@NullMarked
package dev.cutoff.intake.console.site;

import org.jspecify.annotations.NullMarked;
