package dev.cutoff.core.reference;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The split of itemised bills as linear programs on GLOP, with a variable for each payer of each
 * person's bill. Algorithm 2 is taken literally.
 */
public final class LiteralSplit {
  private static final double TIGHT = 1e-6;
  private static final double SLACK = 1e-9;

  private record Part(
      LiteralBills.Due due, String payer, String supervisor, boolean isExact, MPVariable amount) {}

  /** The most that can be kept for people, and of fixed costs. */
  public final double[] kept = new double[2];

  public final double shared;
  public final double restricted;

  /** By supervisor and project. */
  public final Map<List<String>, Double> payments;

  private final MPSolver solver;
  private final List<Part> parts = new ArrayList<>();

  public LiteralSplit(MarketSpec spec, int[] placeOf, List<JournalLine> booked) {
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver("GLOP");
    solver.setSolverSpecificParametersAsString("use_preprocessing: false");
    LiteralBills bills = new LiteralBills(spec, placeOf);
    Map<String, String> owners =
        spec.funds().stream().collect(toMap(FundSpec::id, FundSpec::owner));
    for (LiteralBills.Due due : bills.dues) {
      for (LiteralBills.Claim claim : due.claims()) {
        double most = claim.amount().doubleValue();
        parts.add(
            new Part(
                due,
                claim.payer(),
                owners.getOrDefault(claim.payer(), claim.payer()),
                claim.isExact(),
                solver.makeNumVar(claim.isExact() ? most : 0, most, "")));
      }
      bound(
          where(part -> part.due().equals(due)),
          due.amount().doubleValue(),
          due.amount().doubleValue());
    }
    bills.budgets.forEach(
        (payer, budget) ->
            bound(where(part -> part.payer().equals(payer)), 0, budget.doubleValue()));
    kept[0] = keepMost(booked.stream().filter(line -> !line.applicant().isEmpty()));
    kept[1] = keepMost(booked.stream().filter(line -> line.applicant().isEmpty()));
    shared = holdMost(where(part -> part.supervisor().isEmpty()));
    List<MPConstraint> first = new ArrayList<>();
    Map<List<String>, Double> relieved =
        level(
            project ->
                bills.dues.stream()
                        .filter(due -> due.project().equals(project))
                        .mapToDouble(due -> due.amount().doubleValue())
                        .sum()
                    - parts.stream()
                        .filter(
                            part ->
                                part.due().project().equals(project)
                                    && part.isExact()
                                    && part.supervisor().isEmpty())
                        .mapToDouble(part -> part.amount().ub())
                        .sum(),
            first);
    first.forEach(row -> row.setBounds(-MPSolver.infinity(), MPSolver.infinity()));
    ToDoubleFunction<ProjectSpec> rest =
        project ->
            relieved.entrySet().stream()
                .filter(pair -> pair.getKey().get(1).equals(project.id()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    spec.projects()
        .forEach(
            project ->
                bound(
                    where(
                        part ->
                            part.due().project().equals(project) && !part.supervisor().isEmpty()),
                    0,
                    rest.applyAsDouble(project) + SLACK));
    payments = level(rest, new ArrayList<>());
    restricted =
        holdMost(where(part -> !part.supervisor().isEmpty() && owners.containsKey(part.payer())));
    solver.delete();
  }

  private double keepMost(Stream<JournalLine> lines) {
    return holdMost(
        lines
            .map(
                line -> {
                  MPVariable stays = solver.makeNumVar(0, line.amount().doubleValue(), "");
                  bound(
                          where(
                              part ->
                                  part.payer().equals(line.payer())
                                      && part.due().applicant().equals(line.applicant())
                                      && part.due().project().id().equals(line.project())),
                          0,
                          MPSolver.infinity())
                      .setCoefficient(stays, -1);
                  return stays;
                })
            .toList());
  }

  private Map<List<String>, Double> level(
      ToDoubleFunction<ProjectSpec> bill, List<MPConstraint> rows) {
    Map<List<String>, Double> targets = new LinkedHashMap<>();
    parts.stream()
        .map(part -> part.due().project())
        .distinct()
        .filter(project -> bill.applyAsDouble(project) > TIGHT)
        .forEach(
            project ->
                project
                    .supervisors()
                    .forEach(
                        member ->
                            targets.put(
                                List.of(member.id(), project.id()),
                                bill.applyAsDouble(project)
                                    * member.weight().doubleValue()
                                    / project.supervisors().stream()
                                        .mapToDouble(one -> one.weight().doubleValue())
                                        .sum())));
    MPVariable lambda = solver.makeNumVar(0, MPSolver.infinity(), "");
    Map<List<String>, MPConstraint> open = new LinkedHashMap<>();
    targets.forEach(
        (pair, target) -> {
          open.put(pair, bound(of(pair), -MPSolver.infinity(), 0));
          open.get(pair).setCoefficient(lambda, -target);
        });
    rows.addAll(open.values());
    Map<List<String>, Double> settled = new HashMap<>();
    while (!open.isEmpty()) {
      lambda.setBounds(0, MPSolver.infinity());
      double least = -most(List.of(lambda), -1);
      lambda.setBounds(0, least + SLACK);
      List<List<String>> tight =
          open.keySet().stream()
              .filter(pair -> -most(of(pair), -1) > least * targets.get(pair) - TIGHT)
              .toList();
      assertThat(tight).isNotEmpty();
      for (List<String> pair : tight) {
        settled.put(pair, least * targets.get(pair));
        open.get(pair).setCoefficient(lambda, 0);
        open.remove(pair).setUb(settled.get(pair) + SLACK);
      }
    }
    return settled;
  }

  private List<MPVariable> of(List<String> pair) {
    return where(part -> pair.equals(List.of(part.supervisor(), part.due().project().id())));
  }

  private List<MPVariable> where(Predicate<Part> test) {
    return parts.stream().filter(test).map(Part::amount).toList();
  }

  private MPConstraint bound(List<MPVariable> terms, double least, double most) {
    MPConstraint row = solver.makeConstraint(least, most);
    terms.forEach(term -> row.setCoefficient(term, 1));
    return row;
  }

  private double holdMost(List<MPVariable> terms) {
    double most = most(terms, 1);
    bound(terms, most - SLACK, MPSolver.infinity());
    return most;
  }

  private double most(List<MPVariable> terms, int sign) {
    solver.objective().clear();
    terms.forEach(term -> solver.objective().setCoefficient(term, sign));
    solver.objective().setMaximization();
    assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    return solver.objective().value();
  }
}
