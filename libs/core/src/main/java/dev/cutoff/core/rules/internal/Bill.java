package dev.cutoff.core.rules.internal;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * What one place costs, or running one project, and who may pay it. A {@link Treasury} makes each
 * once, so two are the same only if they are one object. Amounts are in its units.
 */
public final class Bill {
  /** What a payer must pay of one bill, or the most that they may. */
  public record Part(int payer, long amount) {}

  /** So many of one bill. */
  public record Charge(Bill bill, int count) {}

  private final int project;
  private final long total;
  private final List<Part> exact;
  private final long open;
  private final List<Part> caps;

  Bill(int project, long total, List<Part> exact, List<Part> caps) {
    this.project = project;
    this.total = total;
    this.exact = List.copyOf(exact);
    open = total - exact.stream().mapToLong(Part::amount).sum();
    this.caps =
        caps.stream()
            .map(cap -> new Part(cap.payer(), Math.min(cap.amount(), open)))
            .filter(cap -> cap.amount() > 0)
            .toList();
  }

  public int project() {
    return project;
  }

  public long total() {
    return total;
  }

  /** The shares that must be paid, whoever else has money. */
  public List<Part> exact() {
    return exact;
  }

  /** What the exact shares leave. */
  public long open() {
    return open;
  }

  /** Who may pay of what is open, and how much at most. Funds without an owner come last. */
  public List<Part> caps() {
    return caps;
  }

  /** What these payers must pay of it, however much the others have. */
  public long weight(IntPredicate among) {
    long left = open;
    for (Part cap : caps) {
      left = among.test(cap.payer()) ? left : Math.max(0, left - cap.amount());
    }
    for (Part share : exact) {
      left += among.test(share.payer()) ? share.amount() : 0;
    }
    return left;
  }

  public static long weight(List<Charge> charges, IntPredicate among) {
    long weight = 0;
    for (Charge charge : charges) {
      weight += charge.bill().weight(among) * charge.count();
    }
    return weight;
  }

  /** Whether whatever pays the other bill could pay this one instead. */
  boolean needsNoMoreThan(Bill other) {
    return equals(other)
        || (open <= other.open
            && exact.equals(other.exact)
            && other.caps.stream()
                .allMatch(
                    theirs ->
                        caps.contains(new Part(theirs.payer(), Math.min(theirs.amount(), open)))
                            || open == 0));
  }
}
