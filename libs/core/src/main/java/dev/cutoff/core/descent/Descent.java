package dev.cutoff.core.descent;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.descent.internal.FairMoves;
import dev.cutoff.core.descent.internal.PartyMarket;
import dev.cutoff.core.descent.internal.RuleKeeper;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.spec.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of Aziz, Baychkov and Biró: keep lowering the cutoff of the first project, in the
 * project order, whose first waiting applicant can feasibly move there. The matching stays fair and
 * feasible throughout, and ends cutoff stable.
 *
 * <p>Invariant: a project that is off the agenda cannot take its first waiting applicant, because
 * it has none, is full, or is held back by an earlier refusal that still applies. So the first
 * project on the agenda whose move the oracle allows is the paper's.
 *
 * <p>For a distant oracle the descent runs ahead on the cuts that it knows, sends those moves as a
 * batch, and rolls back to the first that is refused. Applicants only ever move up their lists, so
 * there are at most as many moves as acceptable pairs.
 *
 * <p>Under rules about people it runs on the market of parties, behind a {@link RuleKeeper}, and
 * {@link FairMoves} then lets others pass a party that does not fit.
 */
public final class Descent {
  private static final int SMALLEST_BATCH = 32;
  private static final int LARGEST_BATCH = 8192;

  private final Market market;
  private final IntLists choices;
  private final IntLists rankings;
  private final FeasibilityOracle oracle;
  private final Parties parties;
  private final Turns turns;
  private final Turns.Sequence sequence;
  private final Agenda agenda;
  private final CutBook cuts;
  private final CoreWatch watch;
  private final BareRefusals bareRefusals = new BareRefusals();

  private final int[] placeOf;
  private final int[] choiceHeld;
  private final int[] headCounts;

  /** For each project, a ranking slot before which nobody waits: its cutoff. */
  private final int[] cutoffSlot;

  /** For each project that is held back, the applicant whose move it cannot make. */
  private final int[] heldApplicant;

  /** For each project, whose refusal it remembers. Empty where it does not matter who moves. */
  private final int[] lastInLine;

  /** The projects that have places left, but too few for their first in line. */
  private final BitSet tooSmall = new BitSet();

  // The unconfirmed batch. Per move: the applicant, their old choice, and the visits so far.
  // Per visit: the project and its old cutoff slot.
  private final Moves batch = new Moves();
  private final IntList moveLog = new IntList();
  private final IntList visitLog = new IntList();

  private Descent(Market market, FeasibilityOracle oracle, Matching start, Turns turns) {
    this.turns = turns;
    sequence = turns.in(market);
    this.market = market;
    this.oracle = oracle;
    choices = market.choices();
    rankings = market.rankings();
    placeOf = start.toArray();
    choiceHeld = new int[placeOf.length];
    for (int applicant = 0; applicant < placeOf.length; applicant++) {
      choiceHeld[applicant] = start.choiceOf(applicant, market);
    }
    parties = market.constraints().rulebook().parties();
    headCounts = market.constraints().headCounts(start);
    lastInLine = new int[market.constraints().hasRulesAboutPeople() ? headCounts.length : 0];
    cutoffSlot = new int[headCounts.length];
    heldApplicant = new int[headCounts.length];
    agenda =
        new Agenda(
            headCounts.length, turns.followApplicants() ? choices.slots() : headCounts.length);
    for (int project = 0; project < headCounts.length; project++) {
      cutoffSlot[project] = rankings.start(project);
      heldApplicant[project] = Market.NONE;
      agenda.add(project);
    }
    cuts = new CutBook(agenda, headCounts);
    watch = new CoreWatch(cuts, headCounts.length);
    oracle.initialCuts().forEach(cuts::learn);
    if (!turns.equals(Turns.LISTED)) {
      IntStream.range(0, headCounts.length).forEach(this::takeTurn);
    }
  }

  /** The paper's matching. The oracle must start with nobody placed, and ends at the result. */
  public static Matching run(Market market, FeasibilityOracle oracle) {
    return from(Matching.empty(market.applicantCount()), market, oracle);
  }

  /**
   * Descends from a fair, feasible matching, whose head counts the oracle must hold. Nobody ends
   * worse off than they started.
   */
  public static Matching from(Matching start, Market market, FeasibilityOracle oracle) {
    return from(start, market, oracle, Turns.LISTED);
  }

  /** The same, with moves in another order. */
  public static Matching from(
      Matching start, Market market, FeasibilityOracle oracle, Turns turns) {
    if (!market.constraints().hasRulesAboutPeople()) {
      return new Descent(market, oracle, start, turns).descend();
    }
    Market ofParties = PartyMarket.of(market);
    // Once a party has been passed, even a move of the first in line may be unfair to it.
    Matching descended =
        !PartyMarket.isInOrder(ofParties, start)
            ? start
            : PartyMarket.withMembers(
                market,
                new Descent(
                        ofParties,
                        new RuleKeeper(market.constraints(), start, oracle),
                        start,
                        turns)
                    .descend());
    return new FairMoves(ofParties, descended, oracle, FairMoves.Keep.BOUNDS).makeAll(turns);
  }

  /** Descends from a fair, feasible matching under the market's own constraints. */
  public static Matching from(Matching start, Market market) {
    return from(
        start, market, FlowOracle.at(market.constraints(), market.constraints().headCounts(start)));
  }

  private Matching descend() {
    // Turns that follow applicants change with each move, so they wait for it to be confirmed.
    boolean runsAhead = oracle.prefersBatches() && !turns.followApplicants();
    int batchSize = runsAhead ? SMALLEST_BATCH : 1;
    while (propose(batchSize)) {
      Halt.check();
      int confirmed = confirm();
      if (turns.followApplicants() && confirmed > 0) {
        Arrays.stream(choices.toArray(batch.who(0))).forEach(this::takeTurn);
      } else if (runsAhead) {
        batchSize =
            Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, batchSize / 2 + 2 * confirmed));
      }
    }
    return new Matching(placeOf);
  }

  private void takeTurn(int project) {
    boolean isIdle = turns.followApplicants() && firstWaiting(project) == Market.NONE;
    cuts.setTurn(
        project, isIdle ? project : headCounts.length + sequence.of(project, cutoffSlot[project]));
  }

  private boolean propose(int batchSize) {
    batch.clear();
    moveLog.clear();
    visitLog.clear();
    while (batch.size() < batchSize) {
      int project = agenda.first();
      if (project == Market.NONE) {
        break;
      }
      KnownCut waker = cuts.takeWaker(project);
      visit(project);
      if (waker != null) {
        cuts.wakeEarliest(waker);
      }
    }
    return batch.size() > 0;
  }

  /** Asks the oracle, and returns how many moves it allowed. */
  private int confirm() {
    // What a watch is told is true only of a descent that has not run ahead.
    Refusal refusal = oracle.prefersBatches() ? oracle.apply(batch) : oracle.apply(batch, watch);
    int confirmed = refusal == null ? batch.size() : refusal.index();
    if (refusal != null) {
      rollBackTo(confirmed);
    }
    if (confirmed > 0) {
      // Forgetting only after progress means that no refusal can repeat for ever.
      cuts.sweep();
    }
    if (refusal != null) {
      learn(refusal.cut(), batch.from(confirmed), batch.to(confirmed), batch.who(confirmed));
    }
    return confirmed;
  }

  private void learn(@Nullable Cut cut, int from, int project, int applicant) {
    if (cut == null) {
      bareRefusals.learn(from, project);
    } else if (!cuts.learnFromRefusal(cut, from, project, parties.heads(applicant))) {
      throw new IllegalStateException(
          "The oracle refused a move to "
              + Words.quote(market.projectId(project))
              + " with a cut that the move does not newly violate");
    }
  }

  private void visit(int project) {
    // A visit before the batch's first move is never undone.
    if (batch.size() > 0) {
      visitLog.add(project);
      visitLog.add(cutoffSlot[project]);
    }
    int applicant =
        headCounts[project] < market.constraints().capacity(project)
            ? firstWaiting(project)
            : Market.NONE;
    if (applicant == Market.NONE) {
      agenda.remove(project);
    } else if (isHeldBack(applicant, project)) {
      heldApplicant[project] = applicant;
      agenda.remove(project);
    } else {
      move(applicant, project);
    }
  }

  private boolean isHeldBack(int applicant, int project) {
    int places = parties.heads(applicant);
    if (lastInLine.length > 0 && lastInLine[project] != applicant) {
      lastInLine[project] = applicant;
      cuts.acquit(project);
      bareRefusals.forget(project);
    }
    if (places > market.constraints().capacity(project) - headCounts[project]) {
      tooSmall.set(project);
      return true;
    }
    return cuts.holdsBack(placeOf[applicant], project, places)
        || bareRefusals.holdsBack(placeOf[applicant], project);
  }

  private int firstWaiting(int project) {
    int end = rankings.end(project);
    for (int slot = cutoffSlot[project]; slot < end; slot++) {
      int choice = market.choiceAt(slot);
      if (choice != Market.NONE && choice < choiceHeld[rankings.at(slot)]) {
        cutoffSlot[project] = slot;
        return rankings.at(slot);
      }
    }
    cutoffSlot[project] = end;
    return Market.NONE;
  }

  private void move(int applicant, int project) {
    int from = placeOf[applicant];
    int oldChoice = choiceHeld[applicant];
    int places = parties.heads(applicant);
    batch.add(from, project, applicant);
    moveLog.add(applicant);
    moveLog.add(oldChoice);
    moveLog.add(visitLog.size());

    placeOf[applicant] = project;
    choiceHeld[applicant] = market.choiceAt(cutoffSlot[project]);
    headCounts[project] += places;
    cuts.recordMove(from, project, places);
    if (from != Market.NONE) {
      if (headCounts[from] == market.constraints().capacity(from) || tooSmall.get(from)) {
        cuts.wake(from);
      }
      headCounts[from] -= places;
      bareRefusals.recordDeparture(cuts);
    }
    // Where this applicant was first in line, the move in question has changed.
    for (int choice = 0; choice < oldChoice; choice++) {
      int other = choices.get(applicant, choice);
      if (heldApplicant[other] == applicant) {
        heldApplicant[other] = Market.NONE;
        cuts.wake(other);
      }
    }
  }

  /** Undoes the batch from one move on, and wakes every project that was judged after that move. */
  private void rollBackTo(int refused) {
    int visitsKept = 0;
    for (int index = batch.size() - 1; index >= refused; index--) {
      visitsKept = moveLog.removeLast();
      int oldChoice = moveLog.removeLast();
      int applicant = moveLog.removeLast();
      int from = batch.from(index);
      placeOf[applicant] = from;
      choiceHeld[applicant] = oldChoice;
      int places = parties.heads(applicant);
      headCounts[batch.to(index)] -= places;
      cuts.recordMove(batch.to(index), from, places);
      if (from != Market.NONE) {
        headCounts[from] += places;
        bareRefusals.undoDeparture();
      }
    }
    while (visitLog.size() > visitsKept) {
      int oldSlot = visitLog.removeLast();
      int project = visitLog.removeLast();
      cutoffSlot[project] = oldSlot;
      cuts.wake(project);
    }
  }
}
