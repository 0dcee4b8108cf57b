package dev.cutoff.core.funding;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.Scales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Who pays what for a matching.
 *
 * @param payments by supervisor and project, counting a supervisor's funds with their budget
 * @param journal by project, applicant and payer. Each bill is met to the unit. It is empty if the
 *     market has no money.
 */
public record Funding(List<Payment> payments, List<JournalLine> journal) {
  public Funding {
    payments = List.copyOf(payments);
    journal = List.copyOf(journal);
  }

  /**
   * The funding of a feasible matching. It keeps the most of what is booked, for places that stay
   * and then for fixed costs. It then takes the most from funds without an owner, splits the rest
   * as {@link EgalitarianFunding} does, and takes the most from each supervisor's funds.
   */
  public static Funding of(Market market, Matching matching, List<JournalLine> booked) {
    Constraints constraints = market.constraints();
    if (followsFromHeadCounts(constraints, booked)) {
      List<Payment> payments = EgalitarianFunding.of(constraints, constraints.headCounts(matching));
      return new Funding(payments, journalOf(market, matching, payments));
    }
    return new BillSplit(market, matching, booked).funding();
  }

  /** If so, the payments give the journal, which need not be stored. */
  public static boolean followsFromHeadCounts(Constraints constraints, List<JournalLine> booked) {
    return !constraints.isItemised() && (booked.isEmpty() || !constraints.hasMoney());
  }

  /** For a market that is not itemised: each payment, spread evenly over its project's places. */
  public static List<JournalLine> journalOf(
      Market market, Matching matching, List<Payment> payments) {
    Constraints constraints = market.constraints();
    IntLists placed =
        IntLists.positionsByValue(
            Arrays.stream(matching.toArray()).map(project -> project + 1).toArray(),
            market.projectCount() + 1);
    List<JournalLine> journal = new ArrayList<>();
    for (int next = 0; constraints.hasMoney() && next < payments.size(); ) {
      int project = payments.get(next).project();
      Map<String, Long> amounts = new LinkedHashMap<>();
      for (; next < payments.size() && payments.get(next).project() == project; next++) {
        amounts.put(
            constraints.supervisorId(payments.get(next).supervisor()),
            Scales.units(payments.get(next).amount(), constraints.moneyPlaces()));
      }
      List<String> people = new ArrayList<>();
      for (int applicant : placed.toArray(project + 1)) {
        people.addAll(
            Collections.nCopies(
                constraints.rulebook().parties().size(applicant), market.applicantId(applicant)));
      }
      deal(constraints, project, people, amounts, journal);
    }
    return journal;
  }

  /**
   * Spreads each payer's units over equal bills. The odd units go round in turn, so every bill gets
   * as many. An id that is given twice has two bills, and one line for each payer.
   */
  static void deal(
      Constraints constraints,
      int project,
      List<String> holders,
      Map<String, Long> amounts,
      List<JournalLine> journal) {
    List<String> inOrder = new ArrayList<>(holders);
    Collections.sort(inOrder);
    int count = inOrder.size();
    for (int first = 0, end = 0; first < count; first = end) {
      while (end < count && inOrder.get(end).equals(inOrder.get(first))) {
        end++;
      }
      long dealt = 0;
      for (Map.Entry<String, Long> amount : amounts.entrySet()) {
        long odd = amount.getValue() % count;
        long units = amount.getValue() / count * (end - first);
        for (int bill = first; bill < end; bill++) {
          units += Math.floorMod(bill - dealt, count) < odd ? 1 : 0;
        }
        dealt += odd;
        if (units > 0) {
          journal.add(
              new JournalLine(
                  amount.getKey(),
                  inOrder.get(first),
                  constraints.projectId(project),
                  constraints.money(units)));
        }
      }
    }
  }
}
