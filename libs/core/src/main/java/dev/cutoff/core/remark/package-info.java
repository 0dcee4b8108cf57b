/** Messages for people, which carry what would mend them as values. */
@NullMarked
package dev.cutoff.core.remark;

import org.jspecify.annotations.NullMarked;
