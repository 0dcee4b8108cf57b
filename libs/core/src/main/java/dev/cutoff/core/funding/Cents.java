package dev.cutoff.core.funding;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.rules.internal.Treasury;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The exact payments of batches, rounded for booking. Lines that were booked stay as they are, to
 * the cent, where the budgets allow.
 */
final class Cents {
  private final Constraints constraints;
  private final Treasury treasury;
  private final List<Batch> batches;

  /** The treasury's units in one that can be booked. */
  private final long fine;

  /** By batch and payer. */
  private final List<Map<Integer, Long>> amounts = new ArrayList<>();

  /** Takes the exact amounts by batch and payer, in the treasury's units. */
  Cents(
      Constraints constraints,
      Treasury treasury,
      List<Batch> batches,
      List<Map<Integer, BigFraction>> exact) {
    this.constraints = constraints;
    this.treasury = treasury;
    this.batches = batches;
    fine = BigInteger.TEN.pow(treasury.places() - constraints.moneyPlaces()).longValueExact();
    IntList batchOf = new IntList();
    IntList payerOf = new IntList();
    for (Map<Integer, BigFraction> byPayer : exact) {
      for (int payer : byPayer.keySet()) {
        batchOf.add(amounts.size());
        payerOf.add(payer);
      }
      amounts.add(new HashMap<>());
    }
    long[] rounded =
        Booking.round(
            exact.stream()
                .flatMap(byPayer -> byPayer.values().stream())
                .map(amount -> amount.divide(fine))
                .toArray(BigFraction[]::new),
            batchOf::get,
            payerOf::get,
            this::budget);
    IntStream.range(0, rounded.length)
        .forEach(arc -> amounts.get(batchOf.get(arc)).put(payerOf.get(arc), rounded[arc]));
    restore(
        IntStream.range(0, batches.size())
            .filter(batch -> batches.get(batch).isBookedRightly(fine))
            .toArray());
  }

  private long budget(int payer) {
    return treasury.budget(payer) / fine;
  }

  /** A share may fall between two cents, and so could be rounded the other way this time. */
  private void restore(int[] unchanged) {
    Map<Integer, Map<Integer, Long>> afresh = new TreeMap<>();
    for (int number : unchanged) {
      Batch batch = batches.get(number);
      afresh.put(
          number,
          amounts.set(
              number,
              batch.booked().entrySet().stream()
                  .collect(
                      toMap(
                          Map.Entry::getKey,
                          line -> line.getValue() / fine * batch.holders().size()))));
    }
    for (int payer = overspender(); payer >= 0; payer = overspender()) {
      for (int batch : List.copyOf(afresh.keySet())) {
        if (of(batch, payer) > requireNonNull(afresh.get(batch)).getOrDefault(payer, 0L)) {
          amounts.set(batch, requireNonNull(afresh.remove(batch)));
        }
      }
    }
  }

  private int overspender() {
    long[] spent = new long[treasury.payerCount()];
    amounts.forEach(byPayer -> byPayer.forEach((payer, amount) -> spent[payer] += amount));
    return IntStream.range(0, spent.length)
        .filter(payer -> spent[payer] > budget(payer))
        .findFirst()
        .orElse(-1);
  }

  long of(int batch, int payer) {
    return amounts.get(batch).getOrDefault(payer, 0L);
  }

  List<JournalLine> journal() {
    Map<Integer, List<JournalLine>> byProject = new LinkedHashMap<>();
    for (int number = 0; number < batches.size(); number++) {
      Batch batch = batches.get(number);
      Map<String, Long> byId = new TreeMap<>();
      amounts.get(number).forEach((payer, amount) -> byId.put(treasury.id(payer), amount));
      Funding.deal(
          constraints,
          batch.bill().project(),
          batch.holders(),
          byId,
          byProject.computeIfAbsent(batch.bill().project(), first -> new ArrayList<>()));
    }
    return byProject.values().stream()
        .flatMap(lines -> lines.stream().sorted(Comparator.comparing(JournalLine::applicant)))
        .toList();
  }
}
