/** What the services share: settings, start-up and health. */
@NullMarked
package dev.cutoff.platform;

import org.jspecify.annotations.NullMarked;
