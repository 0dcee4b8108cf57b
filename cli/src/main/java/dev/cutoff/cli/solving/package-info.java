/** The commands that solve in this process, and those that read an outcome. */
@NullMarked
package dev.cutoff.cli.solving;

import org.jspecify.annotations.NullMarked;
