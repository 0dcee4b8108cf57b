/** The intake service. The public API. */
@Configuration
@Requires(env = "intake")
@NullMarked
package dev.cutoff.intake;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
