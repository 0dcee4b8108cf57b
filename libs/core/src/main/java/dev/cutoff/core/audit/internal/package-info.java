/** The audit of rules about people. It is no API. */
@NullMarked
package dev.cutoff.core.audit.internal;

import org.jspecify.annotations.NullMarked;
