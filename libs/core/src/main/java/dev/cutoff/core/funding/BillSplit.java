package dev.cutoff.core.funding;

import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Splits itemised bills, or any of which some are booked. A supervisor's part at a project then
 * comes from several purses, each for some of its bills. That is no flow, so it is a linear
 * program.
 */
final class BillSplit {
  /** What a payer may pay of a batch. Where some is booked, that part has an arc of its own. */
  private record Arc(int batch, int payer, long most, Kind kind) {}

  private enum Kind {
    EXACT,
    BOOKED,
    FREE
  }

  private final Constraints constraints;
  private final Treasury treasury;
  private final List<Batch> batches;
  private final List<Arc> arcs = new ArrayList<>();
  private final IntLists arcsOfBatch;

  /** For each arc of the market, which is a project and one of its supervisors, the arcs here. */
  private final IntLists bundles;

  /** By arc. It is feasible throughout. */
  private final BigFraction[] paid;

  BillSplit(Market market, Matching matching, List<JournalLine> booked) {
    constraints = market.constraints();
    treasury =
        constraints.isItemised()
            ? constraints.rulebook().treasury()
            : new Treasury(constraints.toSpec());
    batches = Batch.of(market, matching, treasury, booked);
    IntStream.range(0, batches.size()).forEach(this::addArcs);
    arcsOfBatch =
        IntLists.positionsByValue(arcs.stream().mapToInt(Arc::batch).toArray(), batches.size());
    bundles =
        IntLists.positionsByValue(
            arcs.stream().mapToInt(this::bundleOf).toArray(), constraints.teams().slots() + 1);
    paid =
        arcs.stream()
            .map(arc -> BigFraction.of(arc.kind() == Kind.EXACT ? arc.most() : 0))
            .toArray(BigFraction[]::new);
  }

  /** In the order in which they are wanted, so that the first flow is near the answer. */
  private void addArcs(int number) {
    Batch batch = batches.get(number);
    batch
        .bill()
        .exact()
        .forEach(
            share ->
                arcs.add(new Arc(number, share.payer(), batch.times(share.amount()), Kind.EXACT)));
    List<Bill.Part> caps = new ArrayList<>(batch.bill().caps());
    Collections.reverse(caps);
    for (Kind kind : List.of(Kind.BOOKED, Kind.FREE)) {
      for (Bill.Part cap : caps) {
        long keepable = batch.keepable(cap.payer(), cap.amount());
        long most = kind == Kind.BOOKED ? keepable : batch.times(cap.amount()) - keepable;
        if (most > 0) {
          arcs.add(new Arc(number, cap.payer(), most, kind));
        }
      }
    }
  }

  /** The last is for funds without an owner. */
  private int bundleOf(Arc arc) {
    IntLists teams = constraints.teams();
    int project = batches.get(arc.batch()).bill().project();
    return isOwned(arc)
        ? teams.start(project) + teams.indexOf(project, treasury.supervisorOf(arc.payer()))
        : teams.slots();
  }

  private boolean isOwned(Arc arc) {
    return treasury.supervisorOf(arc.payer()) != Treasury.NOBODY;
  }

  Funding funding() {
    payAnyhow();
    if (arcs.stream().anyMatch(arc -> !isOwned(arc) && arc.kind() != Kind.EXACT)) {
      // Which projects those funds relieve is evened out too, against the bills before they pay.
      solve(targets(arc -> isOwned(arcs.get(arc)) || arcs.get(arc).kind() != Kind.EXACT), false);
    }
    BigFraction[] targets = targets(arc -> isOwned(arcs.get(arc)));
    solve(targets, true);
    return book(targets);
  }

  private void payAnyhow() {
    Network network =
        new Network(
            arc -> arcs.get(arc).batch(),
            arc -> arcs.get(arc).payer(),
            // Bills with money booked go first, and so get it.
            IntStream.range(0, arcs.size())
                .filter(arc -> arcs.get(arc).kind() != Kind.EXACT)
                .boxed()
                .sorted(
                    Comparator.comparing(
                        arc -> batches.get(arcs.get(arc).batch()).booked().isEmpty()))
                .mapToInt(Integer::intValue)
                .toArray());
    CappedFlow flow =
        new CappedFlow(
            network,
            whole(
                network.projects,
                batch -> batches.get(batch).times(batches.get(batch).bill().open())),
            whole(network.supervisors, treasury::budget),
            whole(network.arcs, arc -> arcs.get(arc).most()));
    if (!flow.paysAll()) {
      throw new IllegalArgumentException("The budgets cannot pay for these places");
    }
    IntStream.range(0, network.arcs.length)
        .forEach(arc -> paid[network.arcs[arc]] = BigFraction.of(flow.paid(arc)));
  }

  private static BigInteger[] whole(int[] numbers, IntToLongFunction amount) {
    return Arrays.stream(numbers)
        .mapToLong(amount)
        .mapToObj(BigInteger::valueOf)
        .toArray(BigInteger[]::new);
  }

  /** By bundle, each supervisor's share of what these arcs now pay at the project. */
  private BigFraction[] targets(IntPredicate counted) {
    BigFraction[] bills = new BigFraction[constraints.projectCount()];
    Arrays.fill(bills, BigFraction.ZERO);
    IntStream.range(0, arcs.size())
        .filter(counted)
        .forEach(
            arc -> {
              int project = batches.get(arcs.get(arc).batch()).bill().project();
              bills[project] = bills[project].add(paid[arc]);
            });
    return IntStream.range(0, bills.length)
        .boxed()
        .flatMap(
            project ->
                EgalitarianFunding.shares(constraints.projects().get(project), bills[project])
                    .stream())
        .toArray(BigFraction[]::new);
  }

  /** In the last pass, what the supervisors pay together at each project stays as it is. */
  private void solve(BigFraction[] targets, boolean isLast) {
    Tableau tableau = new Tableau();
    List<Tableau.Variable> flows =
        IntStream.range(0, arcs.size())
            .mapToObj(arc -> tableau.add(paid[arc], BigFraction.of(arcs.get(arc).most())))
            .toList();
    Function<IntStream, List<Tableau.Variable>> on = some -> some.mapToObj(flows::get).toList();
    Function<Predicate<Arc>, List<Tableau.Variable>> where =
        test -> on.apply(IntStream.range(0, arcs.size()).filter(arc -> test.test(arcs.get(arc))));
    where.apply(arc -> arc.kind() == Kind.EXACT).forEach(tableau::fix);
    IntStream.range(0, batches.size())
        .forEach(batch -> tableau.hold(on.apply(Arrays.stream(arcsOfBatch.toArray(batch)))));
    IntStream.range(0, arcs.size())
        .boxed()
        .collect(
            groupingBy(
                arc -> arcs.get(arc).payer(),
                LinkedHashMap::new,
                Collectors.mapping(flows::get, Collectors.toList())))
        .forEach((payer, own) -> tableau.sum(own, BigFraction.of(treasury.budget(payer))));
    for (boolean fixedCosts : new boolean[] {false, true}) {
      tableau.maximise(
          where.apply(
              arc ->
                  arc.kind() == Kind.BOOKED
                      && batches.get(arc.batch()).isFixedCost() == fixedCosts));
    }
    IntLists teams = constraints.teams();
    if (isLast) {
      IntStream.range(0, teams.count())
          .forEach(
              project ->
                  tableau.hold(
                      on.apply(
                          IntStream.range(teams.start(project), teams.end(project))
                              .flatMap(this::bundle))));
    } else {
      tableau.maximise(where.apply(arc -> !isOwned(arc)));
    }
    Map<Tableau.Variable, BigFraction> levelled = new HashMap<>();
    IntStream.range(0, targets.length)
        .filter(bundle -> targets[bundle].signum() > 0)
        .forEach(
            bundle -> levelled.put(tableau.sum(on.apply(bundle(bundle)), null), targets[bundle]));
    Levelling.run(tableau, levelled);
    if (isLast) {
      tableau.maximise(where.apply(arc -> isOwned(arc) && treasury.isFund(arc.payer())));
    }
    Arrays.setAll(paid, arc -> flows.get(arc).value);
  }

  private IntStream bundle(int bundle) {
    return Arrays.stream(bundles.toArray(bundle));
  }

  private Funding book(BigFraction[] targets) {

    List<Map<Integer, BigFraction>> exact = new ArrayList<>();

    for (int batch = 0; batch < batches.size(); batch++) {
      Map<Integer, BigFraction> byPayer = new LinkedHashMap<>();
      int[] own = arcsOfBatch.toArray(batch);
      Arrays.stream(own)
          .forEach(arc -> byPayer.merge(arcs.get(arc).payer(), paid[arc], BigFraction::add));
      exact.add(byPayer);
    }
    Cents cents = new Cents(constraints, treasury, batches, exact);
    return new Funding(payments(targets, cents), cents.journal());
  }

  private List<Payment> payments(BigFraction[] targets, Cents cents) {
    BigInteger perWhole = BigInteger.TEN.pow(treasury.places());
    return IntStream.range(0, targets.length)
        .filter(bundle -> targets[bundle].signum() > 0)
        .mapToObj(
            bundle ->
                new Payment(
                    constraints.teams().at(bundle),
                    constraints.projectOfArc(bundle),
                    constraints.money(
                        bundle(bundle)
                            .mapToObj(arcs::get)
                            .map(arc -> List.of(arc.batch(), arc.payer()))
                            .distinct()
                            .mapToLong(pair -> cents.of(pair.get(0), pair.get(1)))
                            .sum()),
                    bundle(bundle)
                        .mapToObj(arc -> paid[arc])
                        .reduce(BigFraction.ZERO, BigFraction::add)
                        .divide(perWhole),
                    targets[bundle].divide(perWhole)))
        .toList();
  }
}
