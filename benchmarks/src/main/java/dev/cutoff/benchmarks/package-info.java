/** Measures the product beside its baselines, and prints the figures as Markdown rows. */
@NullMarked
package dev.cutoff.benchmarks;

import org.jspecify.annotations.NullMarked;
