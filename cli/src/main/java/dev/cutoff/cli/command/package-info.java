/** What every command has. */
@NullMarked
package dev.cutoff.cli.command;

import org.jspecify.annotations.NullMarked;
