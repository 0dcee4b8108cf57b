package dev.cutoff.core.oracle;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Handovers;
import dev.cutoff.core.market.Market;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Brings spare money to a project along chains in which each supervisor takes over a payment from
 * the next.
 *
 * <p>One search goes back from the project. In a tight pool the only money is often what a move has
 * just set free, far away, so a second search goes ahead from there to meet it. A chain seldom
 * carries all that is missing, and both searches keep what they can for the next.
 *
 * <p>Invariant: a search steps on only once all nodes have been checked for being in both. So the
 * two halves of a chain share nothing but the node where they meet.
 */
final class MoneySearch {
  private static final int NONE = Market.NONE;

  private final TrialFlow flow;
  private final IntLists teams;
  private final int supervisors;
  private final SearchTree behind;
  private final SearchTree ahead;
  private int target;
  private int source;
  private long missing;

  MoneySearch(Constraints constraints, TrialFlow flow) {
    this.flow = flow;
    teams = constraints.teams();
    supervisors = constraints.supervisorCount();
    behind = new SearchTree(new Handovers(constraints, flow.noArc(), false), flow);
    ahead = new SearchTree(new Handovers(constraints, flow.noArc(), true), flow);
  }

  /**
   * Pays what it can of the amount, and returns the rest.
   *
   * @param refunded a project whose supervisors may have just had money back, or NONE
   */
  long pay(int project, long amount, int refunded) {
    begin(project, amount, refunded);
    while (sendWhatIsFound(null) && behind.hasNext()) {
      (ahead.hasNext() && ahead.size() < behind.size() ? ahead : behind).step(null);
    }
    return missing;
  }

  /** The same from outside the core, until the search has met so many supervisors. */
  long payNearby(int project, long amount, Core core, int most) {
    begin(project, amount, NONE);
    while (sendWhatIsFound(core) && behind.hasNext() && behind.size() <= most) {
      behind.step(core);
    }
    return missing;
  }

  /** Whether the last search met all who could help the project, but for those behind a core. */
  boolean ranOut() {
    return !behind.hasNext();
  }

  /** The supervisors whom the last search met behind the project. */
  BitSet supervisorsBehind() {
    BitSet met = new BitSet();
    for (int position = 0; position < behind.size(); position++) {
      if (behind.node(position) < supervisors) {
        met.set(behind.node(position));
      }
    }
    return met;
  }

  private void begin(int project, long amount, int refunded) {
    target = project;
    missing = amount;
    source = refunded;
    behind.clear();
    for (int arc = teams.start(project); arc < teams.end(project); arc++) {
      behind.addRoot(teams.at(arc));
    }
    beginAhead();
  }

  private void beginAhead() {
    ahead.clear();
    for (int index = 0; source != NONE && index < teams.size(source); index++) {
      if (flow.hasMoney(teams.get(source, index))) {
        ahead.addRoot(teams.get(source, index));
      }
    }
  }

  /** Checks the nodes newly met, and returns whether anything is still missing. */
  private boolean sendWhatIsFound(@Nullable Core avoided) {
    while (missing > 0) {
      Halt.check();
      int meeting = behind.check(ahead, avoided, true);
      if (meeting == NONE) {
        meeting = ahead.check(behind, null, false);
      }
      if (meeting == NONE) {
        return true;
      }
      sendThrough(meeting);
    }
    return false;
  }

  /** Sends what it can from a lender, who may be the meeting itself, through it to the project. */
  private void sendThrough(int meeting) {
    int lender = flow.hasMoney(meeting) ? meeting : ahead.rootOf(meeting);
    long amount = Math.min(missing, Math.min(flow.spare(lender), behind.width(meeting)));
    if (lender != meeting) {
      amount = Math.min(amount, ahead.width(meeting));
      ahead.send(meeting, amount);
    }
    flow.pay(teams.start(target) + teams.indexOf(target, behind.rootOf(meeting)), amount);
    behind.send(meeting, amount);
    missing -= amount;
    if (!flow.hasMoney(lender) && ahead.has(lender)) {
      beginAhead();
    }
  }
}
