package dev.cutoff.search.internal;

import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.cutoff.core.oracle.internal.BillFlow;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.ArithmeticUtils;

/**
 * The rows of itemised bills: a flow from the payers. The projects where nothing changes keep what
 * pays for them.
 */
final class MoneyRows {
  private final PartyModel seats;
  private final Treasury treasury;

  private MoneyRows(PartyModel seats) {
    this.seats = seats;
    treasury = seats.bids.rules.treasury();
  }

  static void addTo(PartyModel seats) {
    if (seats.bids.rules.hasTreasury()) {
      new MoneyRows(seats).add();
    }
  }

  /** How many of each bill the open bids at a project come to. */
  static Map<Bill, LinearExprBuilder> counts(PartyModel seats, int project) {
    Map<Bill, LinearExprBuilder> counts = new LinkedHashMap<>();
    Arrays.stream(seats.bids.at(project))
        .filter(seats::isOpen)
        .forEach(
            bid ->
                seats
                    .bids
                    .charges(bid)
                    .forEach(
                        charge ->
                            counts
                                .computeIfAbsent(charge.bill(), first -> LinearExpr.newBuilder())
                                .addTerm(seats.taken(bid), charge.count())));
    return counts;
  }

  private void add() {
    Map<Bill, LinearExprBuilder> counts = new LinkedHashMap<>();
    for (int project : seats.projects) {
      counts.putAll(counts(seats, project));
      if (treasury.fixed(project).total() > 0) {
        counts.put(treasury.fixed(project), LinearExpr.newBuilder().add(seats.runs(project)));
      }
    }
    long[] left = budgetsLeft();
    // The flow has whole optima in any unit of which all its numbers are multiples.
    long unit =
        Math.max(
            1,
            counts.keySet().stream()
                .flatMapToLong(
                    bill ->
                        LongStream.concat(
                            LongStream.of(bill.open()),
                            Stream.concat(bill.caps().stream(), bill.exact().stream())
                                .flatMapToLong(
                                    part -> LongStream.of(part.amount(), left[part.payer()]))))
                .reduce(0, ArithmeticUtils::gcd));
    Map<Integer, LinearExprBuilder> spending = new TreeMap<>();
    BiConsumer<Integer, LinearArgument> spend =
        (payer, amount) ->
            spending.computeIfAbsent(payer, first -> LinearExpr.newBuilder()).add(amount);
    counts.forEach(
        (bill, count) -> {
          bill.exact()
              .forEach(
                  share ->
                      spend.accept(share.payer(), LinearExpr.term(count, share.amount() / unit)));
          LinearExprBuilder received = LinearExpr.newBuilder();
          for (Bill.Part cap : bill.caps()) {
            IntVar paid =
                seats.model.newIntVar(
                    0,
                    Math.min(
                            left[cap.payer()],
                            cap.amount() * Math.max(1, seats.bids.mostPlaces(bill.project())))
                        / unit,
                    "");
            if (cap.amount() < bill.open()) {
              seats.model.addLessOrEqual(paid, LinearExpr.term(count, cap.amount() / unit));
            }
            received.add(paid);
            spend.accept(cap.payer(), paid);
          }
          seats.model.addEquality(received, LinearExpr.term(count, bill.open() / unit));
        });
    spending.forEach((payer, spent) -> seats.model.addLessOrEqual(spent, left[payer] / unit));
  }

  private long[] budgetsLeft() {
    long[] left = IntStream.range(0, treasury.payerCount()).mapToLong(treasury::budget).toArray();
    BillFlow.paying(treasury, treasury.charges(seats.bids.parties, seats.given.toArray()))
        .forEach(
            (payer, bill, amount) -> left[payer] -= seats.touches(bill.project()) ? 0 : amount);
    return left;
  }
}
