/** The matcher service. Folds the events and runs the descent against the feasibility service. */
@Configuration
@Requires(env = "matcher")
@NullMarked
package dev.cutoff.matcher;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
