/**
 * How text is read, for the reader and for Cutoff's own forms. It is no API, and may change in any
 * release.
 */
@NullMarked
package dev.cutoff.files.internal;

import org.jspecify.annotations.NullMarked;
