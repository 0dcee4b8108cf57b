/** The feasibility service. The max-flow oracle over gRPC. */
@Configuration
@Requires(env = "feasibility")
@NullMarked
package dev.cutoff.feasibility;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
