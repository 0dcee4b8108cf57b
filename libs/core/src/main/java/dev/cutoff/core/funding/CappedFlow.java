package dev.cutoff.core.funding;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Market;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A maximum flow from budgets to dues along arcs that each have a cap, in unbounded integers.
 *
 * <p>A search that finds no more money for a project marks everything it met as <em>starved</em>.
 * Money can never reach there again, so later searches skip it, and at the end the starved part is
 * the sink's side of a minimum cut.
 */
final class CappedFlow {
  private final Network network;
  private final BigInteger[] paid;
  private final BigInteger[] room;
  private final BigInteger[] spare;
  private final boolean[] starvedProject;
  private final boolean[] starvedSupervisor;
  private boolean paysAll = true;

  private int search;
  private final int[] projectMark;
  private final int[] supervisorMark;
  private final int[] paysMoreOn;
  private final int[] receivesLessOn;
  private final IntList projectsMet = new IntList();
  private final IntList supervisorsMet = new IntList();

  /** Solves at once, and takes over the arrays. A project draws on its earlier arcs first. */
  CappedFlow(Network network, BigInteger[] dues, BigInteger[] budgets, BigInteger[] caps) {
    this.network = network;
    room = caps;
    spare = budgets;
    paid = new BigInteger[caps.length];
    Arrays.fill(paid, BigInteger.ZERO);
    starvedProject = new boolean[dues.length];
    starvedSupervisor = new boolean[budgets.length];
    projectMark = new int[dues.length];
    receivesLessOn = new int[dues.length];
    supervisorMark = new int[budgets.length];
    paysMoreOn = new int[budgets.length];
    for (int project = 0; project < dues.length; project++) {
      BigInteger missing = dues[project];
      while (missing.signum() > 0) {
        Halt.check();
        int payer = findSpare(project);
        if (payer == Market.NONE) {
          starve();
          break;
        }
        missing = missing.subtract(send(payer, project, missing));
      }
    }
  }

  boolean paysAll() {
    return paysAll;
  }

  BigInteger paid(int arc) {
    return paid[arc];
  }

  boolean hasRoom(int arc) {
    return room[arc].signum() > 0;
  }

  boolean hasSpare(int supervisor) {
    return spare[supervisor].signum() > 0;
  }

  boolean isStarvedProject(int project) {
    return starvedProject[project];
  }

  boolean isStarvedSupervisor(int supervisor) {
    return starvedSupervisor[supervisor];
  }

  private int findSpare(int start) {
    search++;
    projectsMet.clear();
    supervisorsMet.clear();
    projectsMet.add(start);
    projectMark[start] = search;
    for (int head = 0; head < projectsMet.size(); head++) {
      int project = projectsMet.get(head);
      for (int index = 0; index < network.arcsOfProject.size(project); index++) {
        int arc = network.arcsOfProject.get(project, index);
        int supervisor = network.supervisorOf[arc];
        if (hasRoom(arc)
            && supervisorMark[supervisor] != search
            && !starvedSupervisor[supervisor]) {
          supervisorMark[supervisor] = search;
          supervisorsMet.add(supervisor);
          paysMoreOn[supervisor] = arc;
          if (hasSpare(supervisor)) {
            return supervisor;
          }
          meetPayees(supervisor);
        }
      }
    }
    return Market.NONE;
  }

  private void meetPayees(int supervisor) {
    for (int index = 0; index < network.arcsOfSupervisor.size(supervisor); index++) {
      int arc = network.arcsOfSupervisor.get(supervisor, index);
      int project = network.projectOf[arc];
      if (paid[arc].signum() > 0 && projectMark[project] != search && !starvedProject[project]) {
        projectMark[project] = search;
        receivesLessOn[project] = arc;
        projectsMet.add(project);
      }
    }
  }

  private BigInteger send(int payer, int start, BigInteger missing) {
    int arc = paysMoreOn[payer];
    BigInteger amount = missing.min(spare[payer]).min(room[arc]);
    while (network.projectOf[arc] != start) {
      int relieved = receivesLessOn[network.projectOf[arc]];
      arc = paysMoreOn[network.supervisorOf[relieved]];
      amount = amount.min(paid[relieved]).min(room[arc]);
    }
    spare[payer] = spare[payer].subtract(amount);
    arc = paysMoreOn[payer];
    shift(arc, amount);
    while (network.projectOf[arc] != start) {
      int relieved = receivesLessOn[network.projectOf[arc]];
      arc = paysMoreOn[network.supervisorOf[relieved]];
      shift(relieved, amount.negate());
      shift(arc, amount);
    }
    return amount;
  }

  private void shift(int arc, BigInteger amount) {
    paid[arc] = paid[arc].add(amount);
    room[arc] = room[arc].subtract(amount);
  }

  private void starve() {
    paysAll = false;
    for (int index = 0; index < projectsMet.size(); index++) {
      starvedProject[projectsMet.get(index)] = true;
    }
    for (int index = 0; index < supervisorsMet.size(); index++) {
      starvedSupervisor[supervisorsMet.get(index)] = true;
    }
  }
}
