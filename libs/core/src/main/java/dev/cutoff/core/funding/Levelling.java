package dev.cutoff.core.funding;

import dev.cutoff.core.halt.internal.Halt;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Makes some variables' ratios to their targets lexicographically least, from the highest down, and
 * fixes them there. It gives what Algorithm 2 of Aziz, Baychkov and Biró gives, in one sweep.
 *
 * <p>A level falls from infinity, and caps each open variable at the level times its target.
 * Whenever a basic variable is about to pass a bound, another takes its place. If none can, its row
 * shows that all in it are as low as they can be, so they are settled, and the level falls on for
 * the rest.
 */
final class Levelling {
  /** At this level, the variable meets the bound {@code value + slope × level}. */
  private record Event(
      BigFraction level,
      Tableau.Variable variable,
      boolean isBasic,
      BigFraction value,
      BigFraction slope) {}

  private final Tableau tableau;
  private final Map<Tableau.Variable, BigFraction> open;
  private final Map<Tableau.Variable, Event> next = new HashMap<>();
  private final NavigableSet<Event> events =
      new TreeSet<>(
          Comparator.comparing(
                  Event::level,
                  (BigFraction one, BigFraction other) -> Fractions.compare(other, one))
              .thenComparing(Event::isBasic)
              .thenComparingInt(event -> event.variable().number));

  private Levelling(Tableau tableau, Map<Tableau.Variable, BigFraction> targets) {
    this.tableau = tableau;
    open = new HashMap<>(targets);
  }

  /** The targets must be positive. */
  static void run(Tableau tableau, Map<Tableau.Variable, BigFraction> targets) {
    Levelling levelling = new Levelling(tableau, targets);
    targets.keySet().forEach(levelling::schedule);
    while (!levelling.events.isEmpty()) {
      Halt.check();
      levelling.meet(levelling.events.first());
    }
    // The level has reached 0.
    tableau.variables.forEach(variable -> variable.slope = BigFraction.ZERO);
    targets.keySet().forEach(tableau::fix);
  }

  private void meet(Event event) {
    Tableau.Variable variable = event.variable();
    BigFraction value = event.value().subtract(variable.value);
    BigFraction slope = event.slope().subtract(variable.slope);
    if (!variable.isBasic) {
      shift(variable, value, slope);
      return;
    }
    // As the level falls, a greater slope means a lower value.
    Tableau.Variable entering =
        variable.row.entrySet().stream()
            .filter(
                term ->
                    canMove(
                        term.getKey(), -slope.signum() * term.getValue().signum(), event.level()))
            .map(Map.Entry::getKey)
            .min(Comparator.comparingInt(other -> other.number))
            .orElse(null);
    if (entering == null) {
      List.copyOf(variable.row.keySet()).forEach(other -> settle(other, event.level()));
      open.remove(variable);
    } else {
      BigFraction coefficient = variable.coefficientOf(entering);
      shift(entering, value.divide(coefficient), slope.divide(coefficient));
      tableau.pivot(variable, entering);
      schedule(entering);
    }
    schedule(variable);
  }

  private boolean canMove(Tableau.Variable variable, int sign, BigFraction level) {
    BigFraction now = variable.value.add(variable.slope.multiply(level));
    BigFraction target = open.get(variable);
    return sign < 0
        ? !now.equals(variable.lower)
        : !now.equals(variable.upper) && (target == null || !now.equals(target.multiply(level)));
  }

  private void settle(Tableau.Variable variable, BigFraction level) {
    open.remove(variable);
    if (variable.slope.signum() != 0) {
      shift(variable, variable.slope.multiply(level), variable.slope.negate());
    }
    tableau.fix(variable);
    schedule(variable);
  }

  private void shift(Tableau.Variable variable, BigFraction value, BigFraction slope) {
    tableau.shift(variable, value, slope);
    schedule(variable);
    variable.column.forEach(this::schedule);
  }

  /**
   * Finds the highest level above 0 at which the variable meets a bound that it would then pass.
   */
  private void schedule(Tableau.Variable variable) {
    Optional.ofNullable(next.remove(variable)).ifPresent(events::remove);
    BigFraction bound =
        variable.slope.signum() > 0
            ? variable.lower
            : variable.slope.signum() < 0 ? variable.upper : null;
    BigFraction target = open.get(variable);
    Stream.of(
            bound == null ? null : meeting(variable, bound, BigFraction.ZERO),
            target == null || Fractions.compare(target, variable.slope) <= 0
                ? null
                : meeting(variable, BigFraction.ZERO, target))
        .filter(event -> event != null && event.level().signum() > 0)
        .min(events.comparator())
        .ifPresent(
            event -> {
              next.put(variable, event);
              events.add(event);
            });
  }

  private static Event meeting(Tableau.Variable variable, BigFraction value, BigFraction slope) {
    return new Event(
        variable.value.subtract(value).divide(slope.subtract(variable.slope)),
        variable,
        variable.isBasic,
        value,
        slope);
  }
}
