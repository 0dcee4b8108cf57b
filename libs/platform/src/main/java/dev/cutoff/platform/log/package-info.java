/** The event log on Kafka: topics, keys, appends and chunked payloads. */
@NullMarked
package dev.cutoff.platform.log;

import org.jspecify.annotations.NullMarked;
