package dev.cutoff.search.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.oracle.internal.BillFlow;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Why a party might not be paid for in place of those below it. A model may plead that it cannot,
 * and each false plea teaches numbers of bills within which it can.
 */
final class MoneyExcuses {
  private final Bids bids;

  /**
   * By bid: numbers of bills that can be paid, as can any below them. Bills that are left out can
   * be as many as are bid.
   */
  private final Map<Integer, List<Map<Bill, Integer>>> payable = new HashMap<>();

  MoneyExcuses(Bids bids) {
    this.bids = bids;
  }

  /**
   * A Boolean that may be true wherever the money would not do.
   *
   * @param leaves by bid, whether each of those below would make way
   * @param elsewhere the bids that the party may hold meanwhile
   */
  Optional<Literal> plea(PartyModel seats, int bid, Map<Integer, Literal> leaves, int[] elsewhere) {
    Map<Boolean, List<Integer>> byMoney =
        leaves.keySet().stream()
            .collect(
                Collectors.partitioningBy(
                    other ->
                        bids.heads(bid) <= bids.heads(other)
                            && bids.rules.needsNoMoreMoney(
                                bids.party(bid), bids.party(other), bids.project(bid))));
    if (requireNonNull(byMoney.get(false)).isEmpty()) {
      return Optional.empty();
    }
    BoolVar plea = seats.model.newBoolVar("");
    requireNonNull(byMoney.get(true))
        .forEach(
            other -> seats.model.addImplication(plea, requireNonNull(leaves.get(other)).not()));
    Map<Integer, Map<Bill, LinearExprBuilder>> after = new HashMap<>();
    Function<Bill, LinearExprBuilder> count =
        bill ->
            after
                .computeIfAbsent(bill.project(), project -> MoneyRows.counts(seats, project))
                .computeIfAbsent(bill, first -> LinearExpr.newBuilder());
    List<Map<Bill, Integer>> fits = payable.getOrDefault(bid, List.of());
    if (!fits.isEmpty()) {
      bids.charges(bid).forEach(charge -> count.apply(charge.bill()).add(charge.count()));
      leaves.forEach(
          (other, leaving) ->
              bids.charges(other)
                  .forEach(charge -> count.apply(charge.bill()).addTerm(leaving, -charge.count())));
      Arrays.stream(elsewhere)
          .forEach(
              own ->
                  bids.charges(own)
                      .forEach(
                          charge ->
                              count
                                  .apply(charge.bill())
                                  .addTerm(seats.taken(own), -charge.count())));
    }
    for (Map<Bill, Integer> fit : fits) {
      seats
          .model
          .addBoolOr(
              fit.entrySet().stream()
                  .map(most -> seats.exceeds(count.apply(most.getKey()), most.getValue()))
                  .toList())
          .onlyEnforceIf(plea);
    }
    return Optional.of(plea);
  }

  /**
   * Takes each applicant's project once the bid's party has come, and those below it have left.
   * That can be paid for.
   */
  void learn(int bid, int[] projectOf) {
    Treasury treasury = bids.rules.treasury();
    List<Bill.Charge> charges = treasury.charges(bids.parties, projectOf);
    BillFlow flow = BillFlow.paying(treasury, charges);
    Map<Bill, Integer> counts =
        charges.stream().collect(toMap(Bill.Charge::bill, Bill.Charge::count));
    Map<Bill, Integer> most = new LinkedHashMap<>();
    IntStream.range(0, bids.count())
        .mapToObj(bids::charges)
        .flatMap(List::stream)
        .filter(
            charge ->
                charge.bill().total() > 0 || treasury.fixed(charge.bill().project()).total() > 0)
        .forEach(charge -> most.merge(charge.bill(), charge.count(), Integer::sum));
    // A bill of nothing still makes its project run.
    IntStream.range(0, projectOf.length)
        .filter(
            one -> projectOf[one] != Market.NONE && treasury.bill(one, projectOf[one]).total() == 0)
        .forEach(
            one ->
                counts.merge(
                    treasury.bill(one, projectOf[one]), bids.parties.size(one), Integer::sum));
    List<Bill> growing = new ArrayList<>(most.keySet());
    Map<Bill, Integer> fit = new LinkedHashMap<>();
    while (!growing.isEmpty()) {
      Halt.check();
      growing.removeIf(
          bill -> {
            if (counts.getOrDefault(bill, 0)
                >= Math.min(most.getOrDefault(bill, 0), bids.mostPlaces(bill.project()))) {
              return true;
            }
            Bill fixed = treasury.fixed(bill.project());
            boolean grows =
                flow.exchange(
                        List.of(),
                        List.of(
                            new Bill.Charge(bill, 1),
                            new Bill.Charge(fixed, 1 - counts.getOrDefault(fixed, 0))))
                    == null;
            if (grows) {
              counts.merge(bill, 1, Integer::sum);
              counts.put(fixed, 1);
            } else {
              fit.put(bill, counts.getOrDefault(bill, 0));
            }
            return !grows;
          });
    }
    payable.computeIfAbsent(bid, first -> new ArrayList<>()).add(fit);
  }
}
