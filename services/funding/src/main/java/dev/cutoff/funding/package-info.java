/** The funding service. Turns matchings into their egalitarian funding. */
@Configuration
@Requires(env = "funding")
@NullMarked
package dev.cutoff.funding;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
