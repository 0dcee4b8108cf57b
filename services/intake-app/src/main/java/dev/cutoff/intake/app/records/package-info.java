/** What a university can ask of its own data: who had access, and what is held on a person. */
@NullMarked
package dev.cutoff.intake.app.records;

import org.jspecify.annotations.NullMarked;
