package dev.cutoff.core.outcome;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.function.Function;

/**
 * What the supervisors can take on, as they stated it: without the stand-ins for "no limit".
 *
 * @param inPlaces whether it counts students, and not money
 * @param limited the sum over those who have a limit
 * @param withoutLimit how many have none
 */
public record Allowance(boolean inPlaces, BigDecimal limited, int withoutLimit) {
  public static Allowance of(Constraints constraints) {
    long limited = 0;
    int withoutLimit = 0;
    for (int supervisor = 0; supervisor < constraints.supervisorCount(); supervisor++) {
      if (constraints.supervisors().get(supervisor).hasLimit()) {
        limited += constraints.budget(supervisor);
      } else {
        withoutLimit++;
      }
    }
    return new Allowance(
        constraints.countsPlaces(), constraints.shown(constraints.money(limited)), withoutLimit);
  }

  Allowance plus(BigDecimal funds) {
    return funds.signum() == 0 ? this : new Allowance(inPlaces, limited.add(funds), withoutLimit);
  }

  /** An amount in this unit: {@code 250.00}, or {@code 3 students}. */
  public String words(BigDecimal amount) {
    return amount.toPlainString()
        + (!inPlaces ? "" : amount.compareTo(BigDecimal.ONE) == 0 ? " student" : " students");
  }

  String words(BigDecimal amount, Function<BigDecimal, String> money) {
    return inPlaces ? words(amount) : money.apply(amount);
  }

  /** Such as {@code 5 students, and no limit for 1 supervisor}. */
  public String describe() {
    return describe(BigDecimal::toPlainString);
  }

  String describe(Function<BigDecimal, String> money) {
    if (withoutLimit == 0) {
      return words(limited, money);
    }
    return (limited.signum() == 0 ? "" : words(limited, money) + ", and ") + unlimited();
  }

  /** Such as {@code no limit for 2 supervisors}. */
  public String unlimited() {
    return "no limit for " + Words.count(withoutLimit, "supervisor");
  }
}
