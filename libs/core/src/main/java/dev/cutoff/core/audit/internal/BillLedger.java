package dev.cutoff.core.audit.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.core.audit.Breach;
import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.TopUp;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The audit's own books of itemised bills: a maximum flow by plain shortest augmenting paths, which
 * pays as far as it can. Not thread-safe.
 */
final class BillLedger {
  private static final class Account {
    final Bill bill;
    final List<Entry> entries = new ArrayList<>();
    long count;
    long unpaid;

    Account(Bill bill) {
      this.bill = bill;
    }
  }

  /** What one payer pays of one kind of bill. */
  private static final class Entry {
    final Account account;
    final Bill.Part cap;
    long paid;

    Entry(Account account, Bill.Part cap) {
      this.account = account;
      this.cap = cap;
    }

    long room() {
      return cap.amount() * account.count - paid;
    }
  }

  /**
   * A payer pays more on one entry, so that the payer of the step before can pay less on another.
   */
  private record Step(Entry more, @Nullable Entry less, @Nullable Step before) {}

  private final Constraints constraints;
  private final Treasury treasury;
  private final long[] unspent;
  private final Map<Bill, Account> accounts = new LinkedHashMap<>();
  private final List<List<Entry>> entriesOf;

  /** What each trial has shown of the books as they began. */
  private final Map<List<List<Bill.Charge>>, Obstacle> known = new HashMap<>();

  private final Map<BitSet, List<String>> rosters = new HashMap<>();

  /** The exchanges since then that have not been taken back. */
  private final Deque<List<List<Bill.Charge>>> booked = new ArrayDeque<>();

  BillLedger(Constraints constraints, Matching matching) {
    this.constraints = constraints;
    treasury = constraints.rulebook().treasury();
    unspent = IntStream.range(0, treasury.payerCount()).mapToLong(treasury::budget).toArray();
    entriesOf = Stream.<List<Entry>>generate(ArrayList::new).limit(unspent.length).toList();
    treasury.charges(constraints.rulebook().parties(), matching.toArray()).forEach(this::charge);
  }

  /** The funds that are short of their exact shares, and the projects whose bills cannot be met. */
  List<Breach> breaches(Naming naming) {
    List<Breach> found = new ArrayList<>();
    IntStream.range(0, unspent.length)
        .filter(payer -> unspent[payer] < 0)
        .forEach(
            payer ->
                found.add(
                    new Breach(
                        Market.NONE,
                        "The fund "
                            + Words.quote(treasury.id(payer))
                            + " is "
                            + money(-unspent[payer]).toPlainString()
                            + " short of its share of the places.",
                        Arrays.stream(treasury.projectsOf(payer)).boxed().toList())));
    accounts.values().stream()
        .filter(account -> account.unpaid > 0)
        .collect(
            groupingBy(
                account -> account.bill.project(),
                TreeMap::new,
                Collectors.summingLong(account -> account.unpaid)))
        .forEach(
            (project, unpaid) ->
                found.add(
                    new Breach(
                        project,
                        "Those who may pay at "
                            + naming.project(constraints, project)
                            + " are "
                            + money(unpaid).toPlainString()
                            + " short, once they have paid for other places.",
                        List.of(project))));
    return found;
  }

  /** Books an exchange that can be paid for. */
  void book(List<Bill.Charge> given, List<Bill.Charge> taken) {
    if (List.of(taken, given).equals(booked.peek())) {
      booked.pop();
    } else {
      booked.push(List.of(given, taken));
    }
    given.forEach(this::refund);
    taken.forEach(this::charge);
  }

  /**
   * What an exchange would lack. All must be paid before, and is after. The bills taken are of one
   * project.
   */
  Obstacle obstacleTo(List<Bill.Charge> given, List<Bill.Charge> taken) {
    return booked.isEmpty()
        ? known.computeIfAbsent(List.of(given, taken), first -> tryOut(given, taken))
        : tryOut(given, taken);
  }

  private Obstacle tryOut(List<Bill.Charge> given, List<Bill.Charge> taken) {
    given.forEach(this::refund);
    BitSet reached = new BitSet();
    taken.forEach(charge -> reached.or(charge(charge)));
    Obstacle obstacle =
        lack(taken.stream().map(Bill.Charge::bill).distinct().map(this::account).toList(), reached);
    taken.forEach(this::refund);
    taken.forEach(charge -> settle(account(charge.bill())));
    given.forEach(this::charge);
    return obstacle;
  }

  private Obstacle lack(List<Account> taken, BitSet reached) {
    List<TopUp> topUps = new ArrayList<>();
    taken.stream()
        .flatMap(account -> account.bill.exact().stream())
        .mapToInt(Bill.Part::payer)
        .distinct()
        .filter(fund -> unspent[fund] < 0)
        .forEach(
            fund -> {
              topUps.add(new TopUp(money(-unspent[fund]), List.of(treasury.id(fund))));
              reached.set(fund);
            });
    List<Account> unpaid = taken.stream().filter(account -> account.unpaid > 0).toList();
    if (!unpaid.isEmpty()) {
      topUps.add(
          new TopUp(
              money(unpaid.stream().mapToLong(account -> account.unpaid).sum()), takers(unpaid)));
    }
    return topUps.isEmpty()
        ? Obstacle.NONE
        : new Obstacle(
            Obstacle.Kind.BUDGET,
            "",
            rosters.computeIfAbsent(reached, payers -> new Roster(treasury::id, 0, payers)),
            topUps.stream().map(TopUp::amount).reduce(BigDecimal.ZERO, BigDecimal::add),
            false,
            topUps);
  }

  /** Those who may pay all that is unpaid. A supervisor stands for their own funds. */
  private List<String> takers(List<Account> unpaid) {
    return unpaid.get(0).entries.stream()
        .map(entry -> entry.cap.payer())
        .filter(payer -> !treasury.isFund(payer) || treasury.supervisorOf(payer) == Treasury.NOBODY)
        .filter(
            payer ->
                unpaid.stream()
                    .allMatch(
                        account ->
                            account.entries.stream()
                                .anyMatch(
                                    entry ->
                                        entry.cap.payer() == payer
                                            && entry.room() >= account.unpaid)))
        .map(treasury::id)
        .toList();
  }

  private BigDecimal money(long units) {
    return BigDecimal.valueOf(units, treasury.places())
        .setScale(constraints.moneyPlaces(), RoundingMode.CEILING);
  }

  private Account account(Bill bill) {
    return accounts.computeIfAbsent(
        bill,
        first -> {
          Account account = new Account(bill);
          bill.caps().forEach(cap -> account.entries.add(new Entry(account, cap)));
          account.entries.forEach(entry -> entriesOf.get(entry.cap.payer()).add(entry));
          return account;
        });
  }

  private Account count(Bill bill, int more) {
    Account account = account(bill);
    account.count += more;
    account.unpaid += bill.open() * more;
    bill.exact().forEach(share -> unspent[share.payer()] -= share.amount() * more);
    return account;
  }

  private BitSet charge(Bill.Charge charge) {
    return settle(count(charge.bill(), charge.count()));
  }

  private void refund(Bill.Charge charge) {
    Account account = count(charge.bill(), -charge.count());
    account.entries.forEach(entry -> pay(entry, Math.min(0, entry.room())));
    for (int index = account.entries.size() - 1; account.unpaid < 0; index--) {
      pay(account.entries.get(index), Math.max(account.unpaid, -account.entries.get(index).paid));
    }
  }

  /** Pays what it can. Returns those whose money could reach the account, if it stays unpaid. */
  private BitSet settle(Account account) {
    BitSet reached = new BitSet();
    while (account.unpaid > 0) {
      Halt.check();
      Step last = nearestMoney(account, reached);
      if (last == null) {
        return reached;
      }
      long amount = Math.min(account.unpaid, unspent[last.more().cap.payer()]);
      for (Step step = last; step != null; step = step.before()) {
        amount =
            Math.min(
                amount,
                Math.min(step.more().room(), step.less() == null ? amount : step.less().paid));
      }
      for (Step step = last; step != null; step = step.before()) {
        pay(step.more(), amount);
        if (step.less() != null) {
          pay(step.less(), -amount);
        }
      }
      reached.clear();
    }
    return reached;
  }

  private @Nullable Step nearestMoney(Account start, BitSet reached) {
    List<Step> queue = new ArrayList<>();
    Step found = reach(start, null, null, queue, reached);
    for (int next = 0; found == null && next < queue.size(); next++) {
      List<Entry> own = entriesOf.get(queue.get(next).more().cap.payer());
      for (int index = 0; found == null && index < own.size(); index++) {
        Entry less = own.get(index);
        found = less.paid > 0 ? reach(less.account, less, queue.get(next), queue, reached) : null;
      }
    }
    return found;
  }

  /** Queues the account's other payers, up to one who has money left. */
  private @Nullable Step reach(
      Account account,
      @Nullable Entry less,
      @Nullable Step before,
      List<Step> queue,
      BitSet reached) {
    for (Entry more : account.entries) {
      if (!reached.get(more.cap.payer()) && more.room() > 0) {
        reached.set(more.cap.payer());
        queue.add(new Step(more, less, before));
        if (unspent[more.cap.payer()] > 0) {
          return queue.get(queue.size() - 1);
        }
      }
    }
    return null;
  }

  private void pay(Entry entry, long amount) {
    entry.paid += amount;
    entry.account.unpaid -= amount;
    unspent[entry.cap.payer()] -= amount;
  }
}
