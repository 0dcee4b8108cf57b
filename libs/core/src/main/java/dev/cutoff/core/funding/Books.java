package dev.cutoff.core.funding;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.market.Constraints;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A journal, added up as a finance office wants it. */
public final class Books {
  /**
   * A supervisor's own budget, or a fund.
   *
   * @param name a supervisor's, or empty
   * @param owner the id of a fund's supervisor, or empty
   * @param budget null for no limit
   */
  public record Payer(
      String id,
      String name,
      boolean isFund,
      String owner,
      String account,
      @Nullable BigDecimal budget,
      BigDecimal paid) {}

  /**
   * A line whose amount differs between two journals. Where a journal lacks the line, its amount is
   * 0.
   */
  public record Change(
      String payer, String applicant, String project, BigDecimal before, BigDecimal after) {
    /** Such as {@code faculty for ana at reef: 3000.00 -> 0.00}. */
    public String describe() {
      return payer
          + " for "
          + (applicant.isEmpty() ? "the fixed cost of " : applicant + " at ")
          + project
          + ": "
          + before.toPlainString()
          + " -> "
          + after.toPlainString();
    }
  }

  private final Map<String, Payer> payers = new LinkedHashMap<>();
  private final BigDecimal nothing;

  /** Takes the stated market's constraints, which have the names. */
  public Books(Constraints stated, List<JournalLine> journal) {
    nothing = stated.money(0);
    Map<String, BigDecimal> paid = new HashMap<>();
    journal.forEach(line -> paid.merge(line.payer(), line.amount(), BigDecimal::add));
    stated
        .funds()
        .forEach(
            fund ->
                payers.put(
                    fund.id(),
                    new Payer(
                        fund.id(),
                        "",
                        true,
                        fund.owner(),
                        fund.account(),
                        fund.budget().setScale(nothing.scale()),
                        paid.getOrDefault(fund.id(), nothing))));
    stated
        .supervisors()
        .forEach(
            one ->
                payers.put(
                    one.id(),
                    new Payer(
                        one.id(),
                        one.name(),
                        false,
                        "",
                        one.account(),
                        one.hasLimit() ? one.budget().setScale(nothing.scale()) : null,
                        paid.getOrDefault(one.id(), nothing))));
  }

  /** The funds, and then the supervisors. */
  public List<Payer> payers() {
    return List.copyOf(payers.values());
  }

  public Payer payer(String id) {
    return requireNonNull(payers.get(id));
  }

  /** What is paid from each account, sorted. The empty one is for payers who have none. */
  public SortedMap<String, BigDecimal> byAccount() {
    SortedMap<String, BigDecimal> totals = new TreeMap<>();
    payers.values().stream()
        .filter(payer -> payer.paid().signum() > 0)
        .forEach(payer -> totals.merge(payer.account(), payer.paid(), BigDecimal::add));
    return totals;
  }

  public BigDecimal paidBy(Predicate<Payer> some) {
    return payers.values().stream().filter(some).map(Payer::paid).reduce(nothing, BigDecimal::add);
  }

  /** In the order of the earlier journal, and then of the later. */
  public static List<Change> changes(List<JournalLine> before, List<JournalLine> after) {
    Map<List<String>, Change> lines = new LinkedHashMap<>();
    for (boolean isLater : new boolean[] {false, true}) {
      for (JournalLine line : isLater ? after : before) {
        BigDecimal none = BigDecimal.valueOf(0, line.amount().scale());
        lines.merge(
            List.of(line.payer(), line.applicant(), line.project()),
            new Change(
                line.payer(),
                line.applicant(),
                line.project(),
                isLater ? none : line.amount(),
                isLater ? line.amount() : none),
            (one, other) ->
                new Change(
                    one.payer,
                    one.applicant,
                    one.project,
                    one.before.add(other.before),
                    one.after.add(other.after)));
      }
    }
    return lines.values().stream()
        .filter(change -> change.before.compareTo(change.after) != 0)
        .toList();
  }

  /** The changes, counted in a sentence. */
  public static String summary(List<Change> changes) {
    long added = changes.stream().filter(change -> change.before.signum() == 0).count();
    long gone = changes.stream().filter(change -> change.after.signum() == 0).count();
    return changes.isEmpty()
        ? "No line of the journal changes."
        : "Lines of the journal: "
            + added
            + " new, "
            + gone
            + " gone, and "
            + (changes.size() - added - gone)
            + " with another amount.";
  }
}
