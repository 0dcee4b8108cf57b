package dev.cutoff.files.internal.advice;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.files.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a reading could not settle, and a person can.
 *
 * @param problem what was seen, without its offers
 * @param cells a few, to go by
 * @param column a remedy that leaves open the role of the column in question; null if there is none
 */
public record Question(
    Problem problem, List<String> cells, List<Answer> answers, @Nullable Remedy column) {
  /** One way to settle it. */
  public record Answer(String words, List<Remedy> remedies) {
    /** Whether the person must add a number of places. */
    public boolean needsNumber() {
      return remedies.get(0).values().isEmpty();
    }
  }
}
