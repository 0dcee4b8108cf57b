package dev.cutoff.feasibility;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.IntMath;
import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.oracle.internal.BillFlow;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Treasury;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.PlaceCount;
import dev.cutoff.v1.Project;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The places that are taken under one request's constraints, with a flow that pays for them. Not
 * thread-safe.
 */
final class Takings {
  /** So many places at a project, of one of the constraints' applicants or of {@link #anyone()}. */
  record Places(int project, int applicant, int count) {}

  final Constraints constraints;
  final FlowOracle heads;

  /** Those that came with the constraints. They are not taken yet. */
  final List<Places> given = new ArrayList<>();

  /** Null unless the market is itemised. */
  private final @Nullable BillFlow money;

  private final Multiset<List<Integer>> taken = HashMultiset.create();
  private final int anyone;

  Takings(ConstraintSet message) {
    MarketSpec market = checked(message);
    anyone = market.applicants().size();
    // No id is blank, so no selector names this one.
    constraints =
        new Constraints(
            market.withApplicants(
                Stream.concat(
                        market.applicants().stream(),
                        Stream.of(
                            new ApplicantSpec(new Person("", "", ""), null, RankedList.EMPTY)))
                    .toList()));
    heads = new FlowOracle(constraints);
    money = constraints.isItemised() ? new BillFlow(treasury()) : null;
    IdIndex projects = IdIndex.of(market.projects(), ProjectSpec::id);
    IdIndex applicants = IdIndex.of(market.applicants(), ApplicantSpec::id);
    for (PlaceCount place : message.getPlacesList()) {
      Places places =
          new Places(
              projects.find(place.getProject()),
              applicants.find(place.getApplicant()),
              place.getCount());
      if (places.project < 0 || places.applicant < 0 || places.count < 0) {
        throw Errors.invalid(
            "constraints.places[" + given.size() + "]",
            "Name a project and an applicant of the constraints, with a count of 0 or more.");
      }
      given.add(places);
    }
  }

  private static MarketSpec checked(ConstraintSet message) {
    for (Project project : message.getProjectsList()) {
      if (project.getMinimum() != 0 || project.getOpenToCount() > 0) {
        throw Errors.invalid(
            "constraints.projects",
            Words.quote(project.getId())
                + " has a minimum or programmes, which this service does not judge. Leave them"
                + " out.");
      }
    }
    MarketDecoder decoder = MarketDecoder.of(message);
    List<Fault> faults = decoder.faults(MarketCheck::of);
    if (!faults.isEmpty()) {
      throw Errors.invalid(faults, fault -> "constraints." + fault.path());
    }
    if (new Rulebook(decoder.market()).countsPeople()) {
      throw Errors.invalid(
          "constraints",
          "This service goes by head counts and money alone. Leave out floors, limits that count"
              + " only some applicants or that count projects, and max_projects: a run keeps"
              + " those.");
    }
    return decoder.market();
  }

  /**
   * The number of someone with no extra cost and no attributes, which follows those of the
   * applicants.
   */
  int anyone() {
    return anyone;
  }

  Treasury treasury() {
    return constraints.rulebook().treasury();
  }

  /** The given places, and these head counts. */
  List<Places> with(int[] headCounts) {
    return Stream.concat(
            given.stream(),
            IntStream.range(0, headCounts.length)
                .mapToObj(project -> new Places(project, anyone, headCounts[project])))
        .filter(places -> places.count > 0)
        .toList();
  }

  /** Counts beyond an int stay at the largest, which no capacity passes. */
  int[] headCounts(List<Places> all) {
    int[] counts = new int[constraints.projectCount()];
    all.forEach(
        places ->
            counts[places.project] = IntMath.saturatedAdd(counts[places.project], places.count));
    return counts;
  }

  /** The bills of places that are within the capacities. None unless the market is itemised. */
  List<Bill.Charge> charges(List<Places> all) {
    return money == null
        ? List.of()
        : Stream.concat(
                all.stream()
                    .map(
                        places ->
                            new Bill.Charge(
                                treasury().bill(places.applicant, places.project), places.count)),
                all.stream()
                    .map(Places::project)
                    .distinct()
                    .map(project -> new Bill.Charge(treasury().fixed(project), 1)))
            .toList();
  }

  /** Pays for the first places, whose head counts have been added. */
  BillFlow.@Nullable Deficit pay(List<Places> all) {
    all.forEach(places -> taken.add(List.of(places.project, places.applicant), places.count));
    return money == null ? null : money.exchange(List.of(), charges(all));
  }

  void forEachPayment(BillFlow.Payments payments) {
    requireNonNull(money).forEach(payments);
  }

  boolean holds(int project, int applicant) {
    return money == null
        ? heads.headCount(project) > 0
        : taken.contains(List.of(project, applicant));
  }

  /**
   * Makes a move, unless it is infeasible. Either end may be NONE. No cut on head counts can tell a
   * lack of itemised money.
   */
  @Nullable Refusal move(int from, int to, int applicant) {
    Refusal refusal = heads.apply(new Moves().add(from, to));
    if (refusal != null || money == null || from == to) {
      return refusal;
    }
    if (money.exchange(bills(from, applicant, 0), bills(to, applicant, 1)) != null) {
      heads.apply(new Moves().add(to, from));
      return new Refusal(0, null);
    }
    taken.remove(List.of(from, applicant));
    taken.add(List.of(to, applicant));
    return null;
  }

  /** Of one place, with the fixed cost if the project now holds just so many. */
  private List<Bill.Charge> bills(int project, int applicant, int holding) {
    return project == Market.NONE
        ? List.of()
        : List.of(
            new Bill.Charge(treasury().bill(applicant, project), 1),
            new Bill.Charge(
                treasury().fixed(project), heads.headCount(project) == holding ? 1 : 0));
  }
}
