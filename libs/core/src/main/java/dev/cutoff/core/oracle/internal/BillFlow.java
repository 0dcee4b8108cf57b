package dev.cutoff.core.oracle.internal;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One flow from a treasury's payers to each kind of bill, repaired as bills come and go. An exact
 * share needs no search: it is taken from its fund.
 *
 * <p>A search that fails may cross a whole pool. So the last large cut is kept as a <em>wall</em>,
 * with its slack. If a search that stays outside it lacks more than that slack, no search can do
 * better. Not thread-safe.
 */
public final class BillFlow {
  /**
   * Payers who together cannot pay what only they can, by {@link Bill#weight}.
   *
   * @param missing they lack at least this much
   */
  public record Deficit(BitSet payers, long missing) {}

  /** All bills of one kind. */
  private static final class Node {
    final List<Arc> arcs = new ArrayList<>();
    long count;
    long mark;
  }

  private static final class Arc {
    final Node node;
    final int payer;
    final long capOfOne;
    long paid;

    Arc(Node node, int payer, long capOfOne) {
      this.node = node;
      this.payer = payer;
      this.capOfOne = capOfOne;
    }

    long room() {
      return capOfOne * node.count - paid;
    }
  }

  /** Told what one payer pays of all bills of one kind. */
  @FunctionalInterface
  public interface Payments {
    void accept(int payer, Bill bill, long amount);
  }

  private static final int SMALLEST_WALL = 8;
  private static final BitSet NO_WALL = new BitSet();

  private final long[] spare;
  private final Map<Bill, Node> nodes = new LinkedHashMap<>();
  private final List<List<Arc>> arcsOf;

  // The last search. For each payer met: the arc on which they would pay more, and the one on which
  // that would relieve an earlier payer.
  private final IntList met = new IntList();
  private final long[] mark;
  private final Arc[] paysMoreOn;
  private final @Nullable Arc[] relieves;
  private long search;

  private BitSet wall = NO_WALL;
  private long wallSlack;

  /** The wall that the present search stays outside, and whether it has come up against it. */
  private BitSet avoided = NO_WALL;

  private boolean metWall;

  private final List<Runnable> undo = new ArrayList<>();

  /** Starts with no bills. */
  public BillFlow(Treasury treasury) {
    spare = IntStream.range(0, treasury.payerCount()).mapToLong(treasury::budget).toArray();
    arcsOf = Stream.<List<Arc>>generate(ArrayList::new).limit(spare.length).toList();
    mark = new long[spare.length];
    paysMoreOn = new Arc[spare.length];
    relieves = new Arc[spare.length];
  }

  /** Gives some bills up and takes others on; or changes nothing, and says why not. */
  public @Nullable Deficit exchange(List<Bill.Charge> given, List<Bill.Charge> taken) {
    return attempt(given, taken, true);
  }

  /** What {@link #exchange} would say. Nothing changes. */
  public @Nullable Deficit wouldRefuse(List<Bill.Charge> given, List<Bill.Charge> taken) {
    return attempt(given, taken, false);
  }

  private @Nullable Deficit attempt(
      List<Bill.Charge> given, List<Bill.Charge> taken, boolean keep) {
    undo.clear();
    given.forEach(this::remove);
    Deficit deficit = null;
    for (int index = 0; deficit == null && index < taken.size(); index++) {
      deficit = add(taken.get(index));
    }
    while ((deficit != null || !keep) && !undo.isEmpty()) {
      undo.remove(undo.size() - 1).run();
    }
    return deficit;
  }

  private @Nullable Deficit add(Bill.Charge charge) {
    long slack = wallSlack;
    Node node = count(charge.bill(), charge.count());
    for (Bill.Part share : charge.bill().exact()) {
      if (spare[share.payer()] < 0) {
        BitSet alone = new BitSet();
        alone.set(share.payer());
        return new Deficit(alone, -spare[share.payer()]);
      }
    }
    long missing = charge.bill().open() * charge.count();
    if (slack < missing && !wall.isEmpty()) {
      missing = draw(node, missing, wall);
      if (missing > slack && metWall) {
        BitSet payers = payersMet();
        payers.or(wall);
        return new Deficit(payers, missing - slack);
      }
    }
    missing = draw(node, missing, NO_WALL);
    return missing == 0 ? null : new Deficit(cutMet(-missing), missing);
  }

  /** The payers of the last search, which become the wall if they are many. */
  private BitSet cutMet(long slack) {
    BitSet payers = payersMet();
    if (met.size() >= SMALLEST_WALL) {
      wall = payers;
      wallSlack = slack;
    }
    return payers;
  }

  /** The last payers get their money back first, since theirs can go furthest. */
  private void remove(Bill.Charge charge) {
    Node node = count(charge.bill(), -charge.count());
    long left = charge.bill().open() * charge.count();
    for (Arc arc : node.arcs) {
      long excess = Math.max(0, -arc.room());
      pay(arc, -excess);
      left -= excess;
    }
    for (int index = node.arcs.size() - 1; left > 0; index--) {
      long part = Math.min(left, node.arcs.get(index).paid);
      pay(node.arcs.get(index), -part);
      left -= part;
    }
  }

  private Node count(Bill bill, int more) {
    Node node = nodes.computeIfAbsent(bill, this::newNode);
    recount(bill, node, more);
    undo.add(() -> recount(bill, node, -more));
    return node;
  }

  private void recount(Bill bill, Node node, int more) {
    node.count += more;
    wallSlack -= bill.weight(wall::get) * more;
    bill.exact().forEach(share -> spare[share.payer()] -= share.amount() * more);
  }

  private Node newNode(Bill bill) {
    Node node = new Node();
    bill.caps().forEach(cap -> node.arcs.add(new Arc(node, cap.payer(), cap.amount())));
    node.arcs.forEach(arc -> arcsOf.get(arc.payer).add(arc));
    return node;
  }

  /** Brings money to a node, and returns what is still missing. The last search then met a cut. */
  private long draw(Node node, long amount, BitSet outside) {
    avoided = outside;
    long missing = amount;
    for (long before = Long.MAX_VALUE; missing > 0 && missing < before; ) {
      Halt.check();
      before = missing;
      search++;
      met.clear();
      metWall = false;
      missing = meetPayers(node, null, missing);
      for (int next = 0; missing > 0 && next < met.size(); next++) {
        List<Arc> arcs = arcsOf.get(met.get(next));
        for (int index = 0; missing > 0 && index < arcs.size(); index++) {
          Arc arc = arcs.get(index);
          if (arc.paid > 0 && arc.node.mark != search) {
            missing = meetPayers(arc.node, arc, missing);
          }
        }
      }
    }
    return missing;
  }

  private long meetPayers(Node node, @Nullable Arc relieved, long wanted) {
    node.mark = search;
    long missing = wanted;
    for (int index = 0; missing > 0 && index < node.arcs.size(); index++) {
      Arc arc = node.arcs.get(index);
      if (mark[arc.payer] != search && arc.room() > 0) {
        mark[arc.payer] = search;
        if (avoided.get(arc.payer)) {
          metWall = true;
          continue;
        }
        met.add(arc.payer);
        paysMoreOn[arc.payer] = arc;
        relieves[arc.payer] = relieved;
        missing -= spare[arc.payer] > 0 ? send(arc.payer, missing) : 0;
      }
    }
    return missing;
  }

  /** Sends what it can of a payer's spare money back along the search. */
  private long send(int lender, long missing) {
    long amount = Math.min(Math.min(missing, spare[lender]), paysMoreOn[lender].room());
    for (Arc less = relieves[lender]; less != null && amount > 0; less = relieves[less.payer]) {
      amount = Math.min(amount, Math.min(less.paid, paysMoreOn[less.payer].room()));
    }
    pay(paysMoreOn[lender], amount);
    for (Arc less = relieves[lender]; less != null && amount > 0; less = relieves[less.payer]) {
      pay(less, -amount);
      pay(paysMoreOn[less.payer], amount);
    }
    return amount;
  }

  private void pay(Arc arc, long amount) {
    if (amount != 0) {
      book(arc, amount);
      undo.add(() -> book(arc, -amount));
    }
  }

  private void book(Arc arc, long amount) {
    arc.paid += amount;
    spare[arc.payer] -= amount;
  }

  private BitSet payersMet() {
    BitSet payers = new BitSet();
    for (int index = 0; index < met.size(); index++) {
      payers.set(met.get(index));
    }
    return payers;
  }

  /**
   * Lets others take over all that they can of these payers' bills, and returns the tightest cut
   * around them. Its slack is then what these have to {@link #spare}.
   */
  public BitSet gather(BitSet payers) {
    Node sink = new Node();
    sink.count = 1;
    payers.stream().forEach(payer -> sink.arcs.add(new Arc(sink, payer, Long.MAX_VALUE)));
    draw(sink, Long.MAX_VALUE - 1, NO_WALL);
    sink.arcs.forEach(arc -> book(arc, -arc.paid));
    undo.clear();
    return cutMet(spare(payers));
  }

  public long spare(BitSet payers) {
    return payers.stream().mapToLong(payer -> spare[payer]).sum();
  }

  /** The present funding, which is feasible and not egalitarian. */
  public void forEach(Payments payments) {
    nodes.forEach(
        (bill, node) -> {
          bill.exact()
              .forEach(share -> payments.accept(share.payer(), bill, share.amount() * node.count));
          node.arcs.forEach(arc -> payments.accept(arc.payer, bill, arc.paid));
        });
  }

  /** Starts from bills that are known to be payable. */
  public static BillFlow paying(Treasury treasury, List<Bill.Charge> charges) {
    BillFlow flow = new BillFlow(treasury);
    if (charges.stream().anyMatch(charge -> flow.exchange(List.of(), List.of(charge)) != null)) {
      throw new IllegalArgumentException("The budgets cannot pay for these places");
    }
    return flow;
  }
}
