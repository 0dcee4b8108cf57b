package dev.cutoff.core.funding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A feasible point of a linear program, kept in a sparse simplex tableau over exact fractions. Each
 * aim narrows it to the points that are best by that aim, so aims taken in turn are lexicographic.
 *
 * <p>A basic variable is a sum of the others, as its row says. Those may rest anywhere within their
 * bounds, so any feasible flow is a start. Ties go to the lowest number (Bland's rule), which rules
 * out cycling.
 */
final class Tableau {
  /** Its value is {@code value + slope × level}. Only a {@link Levelling} gives it a slope. */
  static final class Variable {
    final int number;
    BigFraction value;
    BigFraction slope = BigFraction.ZERO;
    BigFraction lower = BigFraction.ZERO;
    @Nullable BigFraction upper;
    boolean isBasic;
    Map<Variable, BigFraction> row = new HashMap<>();

    /** The basic variables whose rows have it. */
    final Set<Variable> column = new HashSet<>();

    private Variable(int number, BigFraction value, @Nullable BigFraction upper) {
      this.number = number;
      this.value = value;
      this.upper = upper;
    }

    BigFraction coefficientOf(Variable other) {
      return row.getOrDefault(other, BigFraction.ZERO);
    }

    private boolean isFixed() {
      return lower.equals(upper);
    }

    /** How far it can rise, or with a negative sign fall; null for no end. */
    private @Nullable BigFraction room(int sign) {
      return sign < 0 ? value.subtract(lower) : upper == null ? null : upper.subtract(value);
    }
  }

  final List<Variable> variables = new ArrayList<>();

  /** A new one between 0 and a bound, or none. */
  Variable add(BigFraction value, @Nullable BigFraction upper) {
    Variable variable = new Variable(variables.size(), value, upper);
    variables.add(variable);
    return variable;
  }

  /** A new one that is the sum of others, and now within the bound. */
  Variable sum(List<Variable> terms, @Nullable BigFraction upper) {
    Variable sum = add(BigFraction.ZERO, upper);
    sum.isBasic = true;
    for (Variable term : terms) {
      sum.value = sum.value.add(term.value);
      if (term.isBasic) {
        term.row.forEach((other, coefficient) -> addTo(sum, other, coefficient));
      } else if (!term.isFixed()) {
        addTo(sum, term, BigFraction.ONE);
      }
    }
    return sum;
  }

  /** Holds a sum at its present value for good. */
  void hold(List<Variable> terms) {
    Variable sum = sum(terms, null);
    fix(sum);
    sum.row.keySet().stream()
        .min(
            Comparator.comparingInt((Variable other) -> other.column.size())
                .thenComparingInt(other -> -other.number))
        .ifPresent(entering -> pivot(sum, entering));
  }

  /** Holds a variable, which has no slope, at its value for good. */
  void fix(Variable variable) {
    variable.lower = variable.value;
    variable.upper = variable.value;
    variable.column.forEach(basic -> basic.row.remove(variable));
    variable.column.clear();
  }

  /** Narrows it to the points at which this sum is largest. The sum must be bounded. */
  void maximise(List<Variable> terms) {
    Variable aim = sum(terms, null);
    BitSet open = new BitSet();
    aim.row.keySet().forEach(variable -> open.set(variable.number));
    for (int next = open.nextSetBit(0); next >= 0; next = open.nextSetBit(0)) {
      open.clear(next);
      Variable entering = variables.get(next);
      int sign = aim.coefficientOf(entering).signum();
      if (sign != 0 && !BigFraction.ZERO.equals(entering.room(sign))) {
        advance(entering, sign);
        entering.row.keySet().forEach(variable -> open.set(variable.number));
      }
    }
    List.copyOf(aim.row.keySet()).forEach(this::fix);
  }

  /** Moves a variable until it or a basic one meets a bound. */
  private void advance(Variable entering, int sign) {
    BigFraction step = entering.room(sign);
    Variable leaving = null;
    for (Variable basic : entering.column) {
      BigFraction coefficient = basic.coefficientOf(entering);
      BigFraction room = basic.room(sign * coefficient.signum());
      if (room != null) {
        BigFraction reach = room.divide(coefficient.abs());
        int order = step == null ? -1 : Fractions.compare(reach, step);
        if (order < 0 || (order == 0 && leaving != null && basic.number < leaving.number)) {
          step = reach;
          leaving = basic;
        }
      }
    }
    shift(entering, requireNonNull(step).multiply(sign), BigFraction.ZERO);
    if (leaving != null) {
      pivot(leaving, entering);
    }
  }

  /** Changes a variable that is not basic, and so all whose rows have it. */
  void shift(Variable variable, BigFraction value, BigFraction slope) {
    variable.value = variable.value.add(value);
    variable.slope = variable.slope.add(slope);
    for (Variable basic : variable.column) {
      BigFraction coefficient = basic.coefficientOf(variable);
      basic.value = basic.value.add(times(value, coefficient));
      basic.slope = basic.slope.add(times(slope, coefficient));
    }
  }

  /** Changes no value. */
  void pivot(Variable leaving, Variable entering) {
    Map<Variable, BigFraction> old = leaving.row;
    BigFraction inverse = leaving.coefficientOf(entering).reciprocal();
    old.keySet().forEach(other -> other.column.remove(leaving));
    old.remove(entering);
    leaving.row = new HashMap<>();
    leaving.isBasic = false;
    entering.isBasic = true;
    BigFraction factor = inverse.negate();
    old.forEach((other, coefficient) -> addTo(entering, other, times(coefficient, factor)));
    if (!leaving.isFixed()) {
      addTo(entering, leaving, inverse);
    }
    for (Variable basic : entering.column) {
      BigFraction own = requireNonNull(basic.row.remove(entering));
      entering.row.forEach((other, coefficient) -> addTo(basic, other, times(coefficient, own)));
    }
    entering.column.clear();
  }

  /** Nearly every coefficient is 1 or -1, which needs no reducing. */
  private static BigFraction times(BigFraction amount, BigFraction coefficient) {
    return coefficient.getNumerator().abs().equals(coefficient.getDenominator().abs())
        ? (coefficient.signum() > 0 ? amount : amount.negate())
        : amount.multiply(coefficient);
  }

  private static void addTo(Variable basic, Variable other, BigFraction coefficient) {
    BigFraction before = basic.row.put(other, coefficient);
    BigFraction total = before == null ? coefficient : before.add(coefficient);
    if (before == null) {
      other.column.add(basic);
    } else if (total.signum() == 0) {
      basic.row.remove(other);
      other.column.remove(basic);
    } else {
      basic.row.put(other, total);
    }
  }
}
