/** Workers that take the stages of runs from Kafka share groups. */
@NullMarked
package dev.cutoff.platform.work;

import org.jspecify.annotations.NullMarked;
