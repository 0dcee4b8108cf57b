package dev.cutoff.core.round;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The student-optimal stable matching of Abraham, Irving and Manlove (2007). Applicants propose
 * down their lists. A project that is over its capacity drops its lowest-ranked, and otherwise a
 * supervisor who is over theirs drops their lowest-ranked, from whichever project.
 */
final class SupervisorAcceptance {
  private final Market market;
  private final Constraints constraints;
  private final TiedMarket listed;
  private final int[] applicantOf;
  private final int[] placeOf;

  /** Each applicant's position by score and lottery; empty where supervisors rank. */
  private final int[] merit;

  // A holder is a project, or after them a supervisor. Each keeps the proposals that it holds, as a
  // position packed over a choice slot, the lowest-ranked first. Dropped ones go when they surface.
  private final long[] room;
  private final List<PriorityQueue<Long>> held;
  private final BitSet dropped = new BitSet();

  private SupervisorAcceptance(StatedMarket stated, TiedMarket inForce) {
    market = inForce.drawn();
    constraints = market.constraints();
    listed = stated.lists();
    applicantOf = market.choices().owners();
    placeOf = inForce.promised().toArray();
    int[] order = stated.hasRankings() ? new int[0] : stated.meritOrder();
    merit = new int[order.length];
    for (int position = 0; position < order.length; position++) {
      merit[order[position]] = position;
    }
    room = new long[market.projectCount() + constraints.supervisorCount()];
    held =
        Stream.generate(() -> new PriorityQueue<Long>(Comparator.reverseOrder()))
            .limit(room.length)
            .toList();
    for (int project = 0; project < market.projectCount(); project++) {
      if (isStandIn(project)) {
        continue;
      }
      room[project] = constraints.capacity(project);
      long cost = constraints.cost(project);
      room[supervisorOf(project)] =
          cost == 0
              ? Long.MAX_VALUE
              : constraints.budget(constraints.teams().get(project, 0)) / cost;
    }
    Arrays.stream(placeOf)
        .filter(project -> project != Market.NONE)
        .forEach(project -> count(project, -1));
  }

  /** Takes a market that {@link Fitness} has found to fit. */
  static Matching run(StatedMarket stated, TiedMarket inForce) {
    SupervisorAcceptance acceptance = new SupervisorAcceptance(stated, inForce);
    IntLists choices = inForce.drawn().choices();
    for (int applicant = 0; applicant < choices.count(); applicant++) {
      if (inForce.promised().projectOf(applicant) == Market.NONE) {
        acceptance.enter(applicant);
      }
    }
    return new Matching(acceptance.placeOf);
  }

  private void enter(int newcomer) {
    int applicant = newcomer;
    for (int slot = market.choices().start(applicant);
        slot < market.choices().end(applicant);
        slot++) {
      int project = market.choices().at(slot);
      if (market.rankAt(slot) == Market.NONE || isStandIn(project)) {
        continue;
      }
      long proposal = ((long) position(applicant, project) << Integer.SIZE) | slot;
      held.get(project).add(proposal);
      held.get(supervisorOf(project)).add(proposal);
      placeOf[applicant] = project;
      count(project, -1);
      if (room[project] >= 0 && room[supervisorOf(project)] >= 0) {
        return;
      }
      slot = dropLowest(room[project] < 0 ? project : supervisorOf(project));
      applicant = applicantOf[slot];
    }
  }

  private int dropLowest(int holder) {
    int slot;
    do {
      slot = held.get(holder).remove().intValue();
    } while (dropped.get(slot));
    dropped.set(slot);
    placeOf[applicantOf[slot]] = Market.NONE;
    count(market.choices().at(slot), 1);
    return slot;
  }

  private void count(int project, int freed) {
    room[project] += freed;
    room[supervisorOf(project)] += freed;
  }

  /**
   * In the supervisor's one ranking, which their projects share before any is narrowed to a
   * programme.
   */
  private int position(int applicant, int project) {

    return merit.length > 0 ? merit[applicant] : listed.drawn().rankOf(project, applicant);
  }

  private boolean isStandIn(int project) {
    return constraints.projects().get(project).isStandIn();
  }

  private int supervisorOf(int project) {
    return market.projectCount() + constraints.teams().get(project, 0);
  }
}
