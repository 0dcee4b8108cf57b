package dev.cutoff.files.research;

import dev.cutoff.core.spec.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The forms that a market is read from and written in. */
public enum Format {
  /** Cutoff's own tables. For reading, workbooks count too. */
  CSV,
  /** PrefLib: strict orders, which may be incomplete. */
  SOI,
  /** PrefLib: orders with ties, which may be incomplete. */
  TOI,
  /** PrefLib: strict and complete orders. */
  SOC,
  /** PrefLib: complete orders with ties. */
  TOC,
  /** Glasgow: hospitals and residents, as algmatch has it. */
  HR,
  /** Glasgow: students, projects and lecturers, as algmatch has it. */
  SPA,
  /** {@link #HR} with lower quotas, as matchingproblems has it. */
  HR_QUOTAS,
  /** {@link #SPA} with lower quotas and targets, as matchingproblems has it. */
  SPA_QUOTAS;

  public boolean isPrefLib() {
    return this == SOI || this == TOI || this == SOC || this == TOC;
  }

  boolean hasLecturers() {
    return this == SPA || this == SPA_QUOTAS;
  }

  boolean hasQuotas() {
    return this == HR_QUOTAS || this == SPA_QUOTAS;
  }

  boolean isStrict() {
    return this == SOI || this == SOC;
  }

  boolean isComplete() {
    return this == SOC || this == TOC;
  }

  static @Nullable Format prefLibNamed(String name) {
    return Arrays.stream(values())
        .filter(format -> format.isPrefLib() && format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }

  /** As users type it. */
  @Override
  public String toString() {
    return Words.lower(this).replace('_', '-');
  }
}
