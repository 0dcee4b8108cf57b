package dev.cutoff.core.funding;

import static java.util.stream.Collectors.toMap;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import dev.cutoff.core.spec.Ids;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bills that are paid alike: of one kind and size, and with the same amounts booked.
 *
 * @param holders the applicants' ids; for a fixed cost, one that is empty
 * @param size the people that each stands for
 * @param booked by payer, for each holder, in the treasury's units
 */
record Batch(Bill bill, List<String> holders, int size, Map<Integer, Long> booked) {
  /** By project, and then by their first holder's id. */
  static List<Batch> of(
      Market market, Matching matching, Treasury treasury, List<JournalLine> journal) {
    Map<String, Integer> payers =
        IntStream.range(0, treasury.payerCount())
            .boxed()
            .collect(toMap(payer -> Ids.key(treasury.id(payer)), payer -> payer));
    Map<List<String>, Map<Integer, Long>> booked = new HashMap<>();
    for (JournalLine line : journal) {
      Integer payer = payers.get(Ids.key(line.payer()));
      if (payer != null && line.amount().signum() > 0) {
        // Nobody can keep more than they have, and any more might not fit a long.
        BigDecimal most = BigDecimal.valueOf(treasury.budget(payer), treasury.places());
        booked
            .computeIfAbsent(key(line.applicant(), line.project()), first -> new HashMap<>())
            .merge(
                payer,
                treasury.units(
                    line.amount().min(most).setScale(treasury.places(), RoundingMode.DOWN)),
                (one, other) -> Math.min(one + other, treasury.budget(payer)));
      }
    }
    Map<Batch, Set<String>> holders = new HashMap<>();
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      int project = matching.projectOf(applicant);
      for (String id :
          project == Market.NONE ? List.<String>of() : List.of(market.applicantId(applicant), "")) {
        Batch kind =
            new Batch(
                id.isEmpty() ? treasury.fixed(project) : treasury.bill(applicant, project),
                List.of(),
                id.isEmpty() ? 1 : market.constraints().rulebook().parties().size(applicant),
                booked.getOrDefault(key(id, market.projectId(project)), Map.of()));
        if (kind.bill.total() > 0) {
          holders.computeIfAbsent(kind, first -> new TreeSet<>()).add(id);
        }
      }
    }
    return holders.entrySet().stream()
        .map(
            own ->
                new Batch(
                    own.getKey().bill,
                    List.copyOf(own.getValue()),
                    own.getKey().size,
                    own.getKey().booked))
        .sorted(
            Comparator.comparingInt((Batch batch) -> batch.bill.project())
                .thenComparing(batch -> batch.holders.get(0)))
        .toList();
  }

  /** A later file may spell an id in another case. */
  private static List<String> key(String applicant, String project) {
    return List.of(Ids.key(applicant), Ids.key(project));
  }

  boolean isFixedCost() {
    return holders.get(0).isEmpty();
  }

  /** Of all its bills, given the amount for one person. */
  long times(long amount) {
    return amount * size * holders.size();
  }

  /** How much of what is booked the payer could keep, if they may pay so much for one person. */
  long keepable(int payer, long most) {
    return Math.min(booked.getOrDefault(payer, 0L), most * size) * holders.size();
  }

  /**
   * Whether what is booked meets each bill in whole cents, with every share off by less than one.
   */
  boolean isBookedRightly(long cent) {
    Map<Integer, Long> most =
        Stream.concat(bill.exact().stream(), bill.caps().stream())
            .collect(toMap(Bill.Part::payer, part -> part.amount() * size));
    return booked.values().stream().mapToLong(Long::longValue).sum() == bill.total() * size
        && booked.entrySet().stream()
            .allMatch(
                line ->
                    line.getValue() % cent == 0
                        && line.getValue() < most.getOrDefault(line.getKey(), -cent) + cent)
        && bill.exact().stream()
            .allMatch(
                share -> booked.getOrDefault(share.payer(), 0L) > share.amount() * size - cent);
  }
}
