package dev.cutoff.wire.internal;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.FundReach;
import dev.cutoff.core.spec.internal.Selection;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.PlaceCount;
import dev.cutoff.wire.MarketEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An itemised market's money, as a feasibility service may know it. Applicants are only kinds, and
 * each selector is a numbered mark on those whom it names, so no attribute and no person is told.
 */
public final class AnonymousBills {
  private AnonymousBills() {}

  /** With the places of a matching. */
  public static ConstraintSet of(Constraints constraints, Matching matching) {
    MarketSpec stated = constraints.toSpec();
    FundReach reach = constraints.rulebook().treasury().reach();
    List<Map<String, String>> ofProjects = marks(stated.projects().size());
    List<Map<String, String>> ofKinds = marks(reach.kindCount());
    Selection<ProjectSpec> projects = new Selection<>(Attributes.OF_PROJECTS, stated.projects());
    Map<String, String> where = new HashMap<>();
    Map<String, String> who = new HashMap<>();
    List<FundSpec> funds = new ArrayList<>();
    for (FundSpec fund : stated.funds()) {
      int number = funds.size();
      funds.add(
          fund.withAccount("")
              .withProjects(
                  mark(fund.projects(), where, ofProjects, projects.of(fund.projects())::get))
              .withApplicants(
                  mark(fund.applicants(), who, ofKinds, kind -> reach.paysFor(number, kind))));
    }
    MarketSpec bare =
        MarketSpec.EMPTY
            .withFunds(funds)
            .withSupervisors(
                stated.supervisors().stream()
                    .map(one -> new SupervisorSpec(one.id(), one.budget()))
                    .toList())
            .withProjects(
                IntStream.range(0, ofProjects.size())
                    .mapToObj(
                        project -> {
                          ProjectSpec one = stated.projects().get(project);
                          return new ProjectSpec(
                                  one.id(), "", one.capacity(), one.cost(), one.supervisors())
                              .withFixedCost(one.fixedCost())
                              .withAttributes(ofProjects.get(project));
                        })
                    .toList())
            .withApplicants(
                IntStream.range(0, ofKinds.size())
                    .mapToObj(
                        kind ->
                            new ApplicantSpec(
                                    new Person(kindId(kind), "", ""), null, RankedList.EMPTY)
                                .withExtraCost(reach.extraCost(kind))
                                .withAttributes(ofKinds.get(kind)))
                    .toList());
    Map<PlaceCount, Integer> places = new LinkedHashMap<>();
    IntStream.range(0, stated.applicants().size())
        .filter(one -> matching.projectOf(one) != Market.NONE)
        .forEach(
            one ->
                places.merge(
                    PlaceCount.newBuilder()
                        .setProject(constraints.projectId(matching.projectOf(one)))
                        .setApplicant(kindId(reach.kindOf(one)))
                        .build(),
                    stated.applicants().get(one).size(),
                    Integer::sum));
    MarketPart part = MarketEncoder.whole(bare);
    return ConstraintSet.newBuilder()
        .addAllProjects(part.getProjectsList())
        .addAllSupervisors(part.getSupervisorsList())
        .addAllFunds(part.getFundsList())
        .addAllApplicants(part.getApplicantsList())
        .addAllPlaces(
            places.entrySet().stream()
                .map(place -> place.getKey().toBuilder().setCount(place.getValue()).build())
                .toList())
        .build();
  }

  private static List<Map<String, String>> marks(int count) {
    return Stream.<Map<String, String>>generate(HashMap::new).limit(count).toList();
  }

  /**
   * Returns the selector of the marked. The first entry has every mark's column, so that none is
   * unknown.
   */
  private static String mark(
      String selector,
      Map<String, String> known,
      List<Map<String, String>> marks,
      IntPredicate named) {
    return Selector.of(selector).isAll()
        ? ""
        : known.computeIfAbsent(
            selector,
            first -> {
              String column = "mark" + known.size();
              IntStream.range(0, marks.size())
                  .filter(entry -> entry == 0 || named.test(entry))
                  .forEach(entry -> marks.get(entry).put(column, named.test(entry) ? "yes" : "no"));
              return column + "=yes";
            });
  }

  private static String kindId(int kind) {
    return "kind-" + kind;
  }
}
