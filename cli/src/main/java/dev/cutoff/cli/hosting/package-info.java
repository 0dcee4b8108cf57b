/** The commands that run a deployment, and give access to it. */
@NullMarked
package dev.cutoff.cli.hosting;

import org.jspecify.annotations.NullMarked;
