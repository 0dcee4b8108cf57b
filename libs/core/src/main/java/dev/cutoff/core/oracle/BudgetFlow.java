package dev.cutoff.core.oracle;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A flow from supervisors' budgets that pays each project what it is due, repaired as dues change.
 *
 * <p>To find money for a project, it searches breadth first: the project's supervisors, the other
 * projects that those pay, their supervisors, and so on. The projects met so far always form a cut,
 * so the search stops as soon as their dues pass their supervisors' budgets. That keeps cuts small
 * in a large pool.
 */
final class BudgetFlow {
  private final Constraints constraints;
  private final IntLists teams;
  private final IntLists arcsBySupervisor;
  private final int[] projectBySlot;
  private final long[] paid;
  private final long[] spare;
  private final long[] due;

  // A search marks what it meets with its own number, so nothing needs clearing.
  private long search;
  private final long[] projectMark;
  private final long[] supervisorMark;
  private final int[] projectQueue;
  private int queued;
  private int expanded;
  private long budgetsMet;

  /** Projects of the supervisors met that those pay nothing; some may be listed twice. */
  private final int[] bystanders;

  private int bystanderCount;

  /** The arc on which each supervisor met would pay more. */
  private final int[] paysMoreOn;

  /** The arc on which each project met would receive less. */
  private final int[] receivesLessOn;

  /** For each position in the queue, the arc that led there. */
  private final int[] queuedBy;

  BudgetFlow(Constraints constraints) {
    this.constraints = constraints;
    teams = constraints.teams();
    arcsBySupervisor = constraints.arcsBySupervisor();
    projectBySlot = new int[teams.slots()];
    Arrays.setAll(projectBySlot, slot -> constraints.projectOfArc(arcsBySupervisor.at(slot)));
    bystanders = new int[teams.slots() + 1];
    paid = new long[teams.slots() + 1];
    // For the halves of handovers, which lack an arc.
    paid[teams.slots()] = Long.MAX_VALUE;
    spare = new long[constraints.supervisorCount()];
    Arrays.setAll(spare, constraints::budget);
    due = new long[constraints.projectCount()];
    projectMark = new long[due.length];
    projectQueue = new int[due.length + 1];
    receivesLessOn = new int[due.length];
    queuedBy = new int[due.length + 1];
    supervisorMark = new long[spare.length];
    paysMoreOn = new int[spare.length];
  }

  long paid(int arc) {
    return paid[arc];
  }

  /** Lends out the payments. Whoever changes them must {@link #changeDue} to match. */
  TrialFlow trial() {
    return new TrialFlow(teams, paid, spare);
  }

  void changeDue(int project, long amount) {
    due[project] += amount;
  }

  /** Pays a project more, or leaves its due as it was and returns the cut that forbids it. */
  @Nullable Cut raise(int project, long amount) {
    due[project] += amount;
    long missing = amount;
    for (int arc = teams.start(project); arc < teams.end(project) && missing > 0; arc++) {
      long part = Math.min(missing, spare[teams.at(arc)]);
      spare[teams.at(arc)] -= part;
      paid[arc] += part;
      missing -= part;
    }
    while (missing > 0) {
      Halt.check();
      missing = reroute(project, missing);
      if (missing < 0) {
        due[project] += missing;
        lower(project, amount + missing);
        return cutOfSupervisorsMet();
      }
    }
    return null;
  }

  void lower(int project, long amount) {
    due[project] -= amount;
    long left = amount;
    for (int arc = teams.start(project); left > 0; arc++) {
      long part = Math.min(left, paid[arc]);
      paid[arc] -= part;
      spare[teams.at(arc)] += part;
      left -= part;
    }
  }

  /** One search. Returns what is still missing, negated if the supervisors met cannot pay it. */
  private long reroute(int start, long wanted) {
    beginSearch(start);
    long missing = wanted;
    long duesMet = 0;
    while (expanded < queued) {
      int project = projectQueue[expanded];
      receivesLessOn[project] = queuedBy[expanded++];
      duesMet += due[project];
      int end = teams.end(project);
      for (int arc = teams.start(project); arc < end; arc++) {
        int supervisor = teams.at(arc);
        if (supervisorMark[supervisor] != search) {
          paysMoreOn[supervisor] = arc;
          if (spare[supervisor] > 0) {
            missing -= push(supervisor, start, missing);
            if (missing == 0) {
              return 0;
            }
          }
          meet(supervisor);
        }
      }
      if (duesMet > budgetsMet) {
        return -missing;
      }
    }
    return missing;
  }

  /** Sorts a supervisor's projects into the queue and the bystanders. */
  private void meet(int supervisor) {
    supervisorMark[supervisor] = search;
    budgetsMet += constraints.budget(supervisor);
    // The hottest loop in a large pool. Its branches cannot be predicted, so it counts instead:
    // every project is written to both lists, and kept only where it belongs.
    int end = arcsBySupervisor.end(supervisor);
    for (int slot = arcsBySupervisor.start(supervisor); slot < end; slot++) {
      int arc = arcsBySupervisor.at(slot);
      int project = projectBySlot[slot];
      long age = search - projectMark[project];
      int isNew = isPositive(age);
      int isPaid = isPositive(paid[arc]);
      projectQueue[queued] = project;
      queuedBy[queued] = arc;
      bystanders[bystanderCount] = project;
      queued += isNew & isPaid;
      bystanderCount += isNew & ~isPaid;
      projectMark[project] += age * isPaid;
    }
  }

  /** Sends what it can of a supervisor's spare money back along the search tree. */
  private long push(int payer, int start, long missing) {
    long amount = Math.min(missing, spare[payer]);
    int project = constraints.projectOfArc(paysMoreOn[payer]);
    while (project != start && amount > 0) {
      int relieved = receivesLessOn[project];
      amount = Math.min(amount, paid[relieved]);
      project = constraints.projectOfArc(paysMoreOn[teams.at(relieved)]);
    }
    if (amount == 0) {
      return 0;
    }
    spare[payer] -= amount;
    int arc = paysMoreOn[payer];
    paid[arc] += amount;
    while (constraints.projectOfArc(arc) != start) {
      int relieved = receivesLessOn[constraints.projectOfArc(arc)];
      paid[relieved] -= amount;
      arc = paysMoreOn[teams.at(relieved)];
      paid[arc] += amount;
    }
    return amount;
  }

  /**
   * The cut of a project's own supervisors, or null if it is too large or another project's too.
   */
  @Nullable Cut teamCut(int project, int maxArcs) {
    int arcs = 0;
    for (int arc = teams.start(project); arc < teams.end(project); arc++) {
      arcs += arcsBySupervisor.size(teams.at(arc));
    }
    if (arcs > maxArcs || constraints.cost(project) == 0) {
      return null;
    }
    beginSearch(project);
    for (int arc = teams.start(project); arc < teams.end(project); arc++) {
      meet(teams.at(arc));
    }
    Cut cut = cutOfSupervisorsMet();
    for (int index = 0; index < cut.size(); index++) {
      if (cut.project(index) < project && teams.size(cut.project(index)) == teams.size(project)) {
        return null;
      }
    }
    return cut;
  }

  /** All the projects that nobody but the supervisors met can pay for, against their budgets. */
  private Cut cutOfSupervisorsMet() {
    // As in meet, these loops count instead of branching.
    for (int index = 0; index < bystanderCount; index++) {
      int project = bystanders[index];
      projectQueue[queued] = project;
      queued += isPositive(search - projectMark[project]);
      projectMark[project] = search;
    }
    int size = expanded;
    for (int index = expanded; index < queued; index++) {
      int project = projectQueue[index];
      projectQueue[size] = project;
      size += isPositive(constraints.cost(project)) & ~hasSupervisorUnmet(project);
    }
    return new Cut(projectQueue, size, constraints::cost, budgetsMet);
  }

  /** 1 if the search has yet to meet one of the project's supervisors, or else 0. */
  private int hasSupervisorUnmet(int project) {
    long ages = 0;
    for (int arc = teams.start(project); arc < teams.end(project); arc++) {
      ages |= search - supervisorMark[teams.at(arc)];
    }
    return isPositive(ages);
  }

  /** 1 or 0, for a value that is not negative. */
  private static int isPositive(long value) {
    return (int) (-value >>> 63);
  }

  private void beginSearch(int start) {
    projectMark[start] = ++search;
    projectQueue[0] = start;
    queued = 1;
    expanded = 0;
    bystanderCount = 0;
    budgetsMet = 0;
  }
}
