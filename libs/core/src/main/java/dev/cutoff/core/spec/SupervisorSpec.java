package dev.cutoff.core.spec;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A supervisor and the most that they can take on in all.
 *
 * @param budget money or places; without a limit, it is a stand-in that {@link Budgets} works out
 * @param name may be empty
 * @param email may be empty
 */
public record SupervisorSpec(
    String id, BigDecimal budget, Unit unit, String name, String email, Extras extras) {

  private static final Extras.Key<Optional<Integer>> MAX_PROJECTS =
      new Extras.Key<>("max_projects", Optional.empty());
  private static final Extras.Key<String> ACCOUNT = new Extras.Key<>("account", "");
  private static final Extras.Key<Integer> AT_LEAST = new Extras.Key<>("at_least", 0);
  private static final Extras.Key<Optional<BigDecimal>> TARGET =
      new Extras.Key<>("target", Optional.empty());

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

  /** At most so many of their projects run; null for any number. */
  public @Nullable Integer maxProjects() {
    return extras.get(MAX_PROJECTS).orElse(null);
  }

  public SupervisorSpec withMaxProjects(@Nullable Integer most) {
    return withExtras(extras.with(MAX_PROJECTS, Optional.ofNullable(most)));
  }

  /** A floor on their students, which is missed by as little as can be. */
  public int atLeast() {
    return extras.get(AT_LEAST);
  }

  public SupervisorSpec withAtLeast(int students) {
    return withExtras(extras.with(AT_LEAST, students));
  }

  /** The students that they should have, for even loads. Null counts as 0. */
  public @Nullable BigDecimal target() {
    return extras.get(TARGET).orElse(null);
  }

  public SupervisorSpec withTarget(@Nullable BigDecimal students) {
    return withExtras(extras.with(TARGET, Optional.ofNullable(students)));
  }

  /** A ledger code, which is passed through to the journal; or empty. */
  public String account() {
    return extras.get(ACCOUNT);
  }

  public SupervisorSpec withAccount(String code) {
    return withExtras(extras.with(ACCOUNT, code));
  }
}
