package dev.cutoff.core.funding;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The funding that minimises the ratios of paid to target, sorted from the highest,
 * lexicographically: the result of Algorithm 2 of Aziz, Baychkov and Biró, without its linear
 * programs and without rounding.
 *
 * <p>Each step finds the least possible highest ratio among the open arcs. An arc on no residual
 * cycle of that flow pays the same in every funding that good, so it is settled. At least one is,
 * and the rest fall apart into independent networks. There are at most as many steps as arcs, each
 * a few maximum flows.
 */
public final class EgalitarianFunding {
  private final Constraints constraints;

  // In units of money. Dues and budgets shrink as arcs are settled.
  private final BigFraction[] due;
  private final BigFraction[] budget;
  private final BigFraction[] target;
  private final BigFraction[] paid;

  private EgalitarianFunding(Constraints constraints, int[] headCounts) {
    this.constraints = constraints;
    due = new BigFraction[headCounts.length];
    Arrays.setAll(due, project -> BigFraction.of(constraints.cost(project) * headCounts[project]));
    budget = new BigFraction[constraints.supervisorCount()];
    Arrays.setAll(budget, supervisor -> BigFraction.of(constraints.budget(supervisor)));
    target = new BigFraction[constraints.teams().slots()];
    paid = new BigFraction[target.length];
    Arrays.fill(paid, BigFraction.ZERO);
    for (int project = 0; project < headCounts.length; project++) {
      setTargets(project);
    }
  }

  /**
   * The payments for feasible head counts, by project and then in the order of its supervisors.
   * Projects with nothing to pay are left out.
   */
  public static List<Payment> of(Constraints constraints, int[] headCounts) {
    if (constraints.isItemised()) {
      throw new IllegalArgumentException(
          "Head counts do not settle this market's bill; use Funding");
    }
    return new EgalitarianFunding(constraints, headCounts).solve();
  }

  private void setTargets(int project) {
    List<BigFraction> shares = shares(constraints.projects().get(project), due[project]);
    for (int index = 0; index < shares.size(); index++) {
      target[constraints.teams().start(project) + index] = shares.get(index);
    }
  }

  /** An amount, parted among the project's supervisors by their weights. */
  static List<BigFraction> shares(ProjectSpec project, BigFraction amount) {
    BigFraction total =
        Fractions.of(
            project.supervisors().stream()
                .map(Weighted::weight)
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    return project.supervisors().stream()
        .map(member -> amount.multiply(Fractions.of(member.weight())).divide(total))
        .toList();
  }

  private List<Payment> solve() {
    int[] billed =
        IntStream.range(0, target.length).filter(arc -> target[arc].signum() > 0).toArray();
    Deque<int[]> open = new ArrayDeque<>(List.of(billed));
    while (!open.isEmpty()) {
      int[] arcs = open.pop();
      if (arcs.length > 0) {
        step(new Network(constraints, arcs)).forEach(open::push);
      }
    }
    long[] booked = Booking.round(constraints, paid);
    BigInteger unitsPerWhole = BigInteger.TEN.pow(constraints.moneyPlaces());
    List<Payment> payments = new ArrayList<>(billed.length);
    for (int arc : billed) {
      payments.add(
          new Payment(
              constraints.teams().at(arc),
              constraints.projectOfArc(arc),
              constraints.money(booked[arc]),
              paid[arc].divide(unitsPerWhole),
              target[arc].divide(unitsPerWhole)));
    }
    return List.copyOf(payments);
  }

  /** Settles some arcs or splits the network, and returns the parts that are still open. */
  private List<int[]> step(Network network) {
    IntPredicate shared = arc -> network.arcsOfProject.size(network.projectOf[arc]) > 1;
    List<int[]> parts = network.connectedParts(shared);
    if (parts.size() != 1 || parts.get(0).length < network.arcs.length) {
      // A project's last open arc pays what is left, with no flow needed.
      for (int arc = 0; arc < network.arcs.length; arc++) {
        if (!shared.test(arc)) {
          settle(network.arcs[arc], due[network.projects[network.projectOf[arc]]]);
        }
      }
      return parts;
    }
    LeastRatio least = new LeastRatio(network, due, budget, target);
    Cycles cycles = new Cycles(network, least.flow());
    for (int arc = 0; arc < network.arcs.length; arc++) {
      if (!cycles.mayChange(arc)) {
        settle(network.arcs[arc], least.paid(arc));
      }
    }
    return network.connectedParts(cycles::mayChange);
  }

  private void settle(int arc, BigFraction amount) {
    int project = constraints.projectOfArc(arc);
    int supervisor = constraints.teams().at(arc);
    paid[arc] = amount;
    due[project] = due[project].subtract(amount);
    budget[supervisor] = budget[supervisor].subtract(amount);
    if (budget[supervisor].signum() < 0) {
      throw new IllegalArgumentException("The budgets cannot pay for these head counts");
    }
  }
}
