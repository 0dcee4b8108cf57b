package dev.cutoff.core.spec;

import java.math.BigDecimal;
import java.util.List;

/** A rule that the projects' head counts, each times its weight, add up to at most the maximum. */
public record LimitSpec(String id, BigDecimal maximum, List<Weighted> projects) {
  public LimitSpec {
    projects = List.copyOf(projects);
  }
}
