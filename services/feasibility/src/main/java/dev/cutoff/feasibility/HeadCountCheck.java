package dev.cutoff.feasibility;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Violation;
import dev.cutoff.core.oracle.internal.BillFlow;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Treasury;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Scales;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.CheckFeasibilityResponse;
import dev.cutoff.v1.FeasibleFunding;
import dev.cutoff.v1.Transfer;
import dev.cutoff.v1.ViolatedCut;
import dev.cutoff.v1.ViolationKind;
import dev.cutoff.wire.Errors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Answers one question about head counts, in the caller's own ids and decimals. */
final class HeadCountCheck {
  private HeadCountCheck() {}

  static CheckFeasibilityResponse answer(Takings takings, Map<String, Integer> byProject) {
    Constraints constraints = takings.constraints;
    IdIndex projects = IdIndex.of(constraints.projects(), ProjectSpec::id);
    int[] headCounts = new int[projects.size()];
    byProject.forEach(
        (id, count) -> {
          if (projects.find(id) < 0) {
            throw Errors.invalid(
                "head_counts",
                "There is no project " + Words.quote(id) + ". Add it to the constraints.");
          }
          if (count < 0) {
            throw Errors.invalid(
                "head_counts",
                "The head count "
                    + count
                    + " of "
                    + Words.quote(id)
                    + " is negative. Use 0 or more.");
          }
          headCounts[projects.find(id)] = count;
        });
    List<Takings.Places> places = takings.with(headCounts);
    int[] all = takings.headCounts(places);
    Violation violation = takings.heads.add(all);
    CheckFeasibilityResponse.Builder answer = CheckFeasibilityResponse.newBuilder();
    if (violation != null) {
      return answer.setViolation(describe(constraints, violation, all)).build();
    }
    BillFlow.Deficit deficit = takings.pay(places);
    if (deficit != null) {
      return answer
          .setViolation(
              describe(takings.treasury(), constraints, deficit.payers(), takings.charges(places)))
          .build();
    }
    return answer
        .setFunding(
            constraints.isItemised() ? itemised(takings) : funding(constraints, takings.heads))
        .build();
  }

  private static FeasibleFunding itemised(Takings takings) {
    Treasury treasury = takings.treasury();
    Map<List<Integer>, Long> paid = new LinkedHashMap<>();
    takings.forEachPayment(
        (payer, bill, amount) -> paid.merge(List.of(payer, bill.project()), amount, Long::sum));
    paid.values().removeIf(amount -> amount == 0);
    FeasibleFunding.Builder funding = FeasibleFunding.newBuilder();
    paid.forEach(
        (pair, amount) ->
            funding
                .addTransfersBuilder()
                .setSupervisor(treasury.id(pair.get(0)))
                .setProject(takings.constraints.projectId(pair.get(1)))
                .setAmount(BigDecimal.valueOf(amount, treasury.places()).toPlainString()));
    return funding.build();
  }

  private static ViolatedCut describe(
      Treasury treasury, Constraints constraints, BitSet payers, List<Bill.Charge> charges) {
    return ViolatedCut.newBuilder()
        .setKind(ViolationKind.VIOLATION_KIND_BUDGET)
        .addAllProjects(
            charges.stream()
                .map(Bill.Charge::bill)
                .filter(bill -> bill.weight(payers::get) > 0)
                .map(Bill::project)
                .distinct()
                .sorted()
                .map(constraints::projectId)
                .toList())
        .addAllSupervisors(payers.stream().mapToObj(treasury::id).toList())
        .setNeeded(
            BigDecimal.valueOf(Bill.weight(charges, payers::get), treasury.places())
                .toPlainString())
        .setAvailable(
            BigDecimal.valueOf(payers.stream().mapToLong(treasury::budget).sum(), treasury.places())
                .toPlainString())
        .build();
  }

  private static FeasibleFunding funding(Constraints constraints, FlowOracle oracle) {
    FeasibleFunding.Builder funding = FeasibleFunding.newBuilder();
    for (int arc = 0; arc < constraints.teams().slots(); arc++) {
      if (oracle.paid(arc) > 0) {
        funding.addTransfers(
            Transfer.newBuilder()
                .setSupervisor(constraints.supervisorId(constraints.teams().at(arc)))
                .setProject(constraints.projectId(constraints.projectOfArc(arc)))
                .setAmount(constraints.money(oracle.paid(arc)).toPlainString()));
      }
    }
    return funding.build();
  }

  private static ViolatedCut describe(
      Constraints constraints, Violation violation, int[] headCounts) {
    Cut cut = violation.cut();
    int[] projects = IntStream.range(0, cut.size()).map(cut::project).sorted().toArray();
    ViolatedCut.Builder message =
        ViolatedCut.newBuilder()
            .setKind(ViolationKind.valueOf("VIOLATION_KIND_" + violation.kind().name()));
    Arrays.stream(projects).mapToObj(constraints::projectId).forEach(message::addProjects);
    int places = 0;
    if (violation.kind() == Violation.Kind.LIMIT) {
      LimitSpec limit = constraints.limits().get(violation.index());
      message.setLimit(limit.id());
      places = Scales.ofLimit(limit);
    } else if (violation.kind() == Violation.Kind.BUDGET) {
      Arrays.stream(projects)
          .flatMap(project -> Arrays.stream(constraints.teams().toArray(project)))
          .distinct()
          .sorted()
          .mapToObj(constraints::supervisorId)
          .forEach(message::addSupervisors);
      places = constraints.moneyPlaces();
    }
    // Head counts may lie far beyond the capacities, where a long would overflow.
    BigDecimal needed = BigDecimal.valueOf(0, places);
    for (int index = 0; index < cut.size(); index++) {
      needed =
          needed.add(
              BigDecimal.valueOf(cut.weight(index), places)
                  .multiply(BigDecimal.valueOf(headCounts[cut.project(index)])));
    }
    return message
        .setNeeded(needed.toPlainString())
        .setAvailable(BigDecimal.valueOf(cut.maximum(), places).toPlainString())
        .build();
  }
}
