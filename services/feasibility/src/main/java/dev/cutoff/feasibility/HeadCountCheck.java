package dev.cutoff.feasibility;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Violation;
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
import java.util.Map;
import java.util.stream.IntStream;

/** Answers one question about head counts, in the caller's own ids and decimals. */
final class HeadCountCheck {
  private HeadCountCheck() {}

  static CheckFeasibilityResponse answer(Constraints constraints, Map<String, Integer> byProject) {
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
    FlowOracle oracle = new FlowOracle(constraints);
    Violation violation = oracle.add(headCounts);
    CheckFeasibilityResponse.Builder answer = CheckFeasibilityResponse.newBuilder();
    return (violation == null
            ? answer.setFunding(funding(constraints, oracle))
            : answer.setViolation(describe(constraints, violation, headCounts)))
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
