package dev.cutoff.core.rules.internal;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Scales;
import dev.cutoff.core.spec.SupervisorSpec;
import java.math.BigDecimal;
import java.util.List;

/** How far supervisors' loads are from their targets, in whole numbers. */
public final class Targets {
  private final long scale;
  private final long[] target;

  public Targets(List<SupervisorSpec> supervisors) {
    List<BigDecimal> stated =
        supervisors.stream().map(one -> requireNonNullElse(one.target(), BigDecimal.ZERO)).toList();
    int places = stated.stream().mapToInt(Decimals::places).max().orElse(0);
    scale = Scales.units(BigDecimal.ONE, places);
    target = stated.stream().mapToLong(one -> Scales.units(one, places)).toArray();
  }

  /** The units in one student. */
  public long scale() {
    return scale;
  }

  /** It grows as (load - target) squared does, and is 0 without any load. */
  public long cost(int supervisor, long load) {
    return scale * load * load - 2 * target[supervisor] * load;
  }
}
