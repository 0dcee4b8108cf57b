package dev.cutoff.core.spec;

import java.math.BigDecimal;

/**
 * A supervisor and the most that they can take on in all.
 *
 * @param budget money or places; without a limit, it is a stand-in that {@link Budgets} works out
 * @param name may be empty
 * @param email may be empty
 */
public record SupervisorSpec(
    String id, BigDecimal budget, Unit unit, String name, String email, Extras extras) {

  public SupervisorSpec(String id, BigDecimal budget, Unit unit, String name, String email) {
    this(id, budget, unit, name, email, Extras.NONE);
  }

  /** What a budget counts. */
  public enum Unit {
    MONEY,
    /** Students. A place counts 1, which co-supervisors share. */
    PLACES,
    NO_LIMIT;

    /** As the column {@code unit} has it. */
    public String words() {
      return Words.lower(this).replace('_', ' ');
    }
  }

  /** A supervisor with a budget of money. */
  public SupervisorSpec(String id, BigDecimal budget) {
    this(id, budget, Unit.MONEY, "", "");
  }

  /** A supervisor who takes at most this many students. */
  public static SupervisorSpec ofPlaces(String id, int places) {
    return new SupervisorSpec(id, BigDecimal.valueOf(places), Unit.PLACES, "", "");
  }

  /** A supervisor whom only the capacities of their projects hold back. */
  public static SupervisorSpec withoutLimit(String id) {
    return new SupervisorSpec(id, BigDecimal.ZERO, Unit.NO_LIMIT, "", "");
  }

  public boolean hasLimit() {
    return unit != Unit.NO_LIMIT;
  }

  public SupervisorSpec withBudget(BigDecimal amount, Unit counted) {
    return new SupervisorSpec(id, amount, counted, name, email, extras);
  }

  public SupervisorSpec withContact(String fullName, String address) {
    return new SupervisorSpec(id, budget, unit, fullName, address, extras);
  }

  /** What people call them: their name, or else their id. */
  public String label() {
    return name.isEmpty() ? id : name;
  }

  public SupervisorSpec withExtras(Extras later) {
    return new SupervisorSpec(id, budget, unit, name, email, later);
  }
}
