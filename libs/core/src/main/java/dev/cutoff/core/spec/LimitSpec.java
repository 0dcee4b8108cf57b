package dev.cutoff.core.spec;

import java.math.BigDecimal;
import java.util.List;

/** A rule that the projects' head counts, each times its weight, add up to at most the maximum. */
public record LimitSpec(String id, BigDecimal maximum, List<Weighted> projects, Extras extras) {
  public LimitSpec {
    projects = List.copyOf(projects);
  }

  public LimitSpec(String id, BigDecimal maximum, List<Weighted> projects) {
    this(id, maximum, projects, Extras.NONE);
  }

  public LimitSpec withMaximum(BigDecimal most) {
    return new LimitSpec(id, most, projects, extras);
  }

  public LimitSpec withExtras(Extras later) {
    return new LimitSpec(id, maximum, projects, later);
  }
}
