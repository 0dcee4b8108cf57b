package dev.cutoff.core.round;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.audit.Breach;
import dev.cutoff.core.audit.internal.PartyBreaches;
import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.descent.internal.Occupancy;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which promised places can be kept: the fixed first, then the held, each in project
 * order and ranking order.
 */
final class Promises {
  private static final int MOST_BREACHES = 20;
  private static final int MOST_NAMES = 200;

  private final StatedMarket stated;
  private final TiedMarket inForce;
  private final Market market;
  private final Referee referee;

  /** Null unless there are rules about people. */
  private final @Nullable Occupancy occupancy;

  /** The referee must hold nobody, and ends at the places that are kept. */
  Promises(StatedMarket stated, TiedMarket inForce, Referee referee) {
    this.stated = stated;
    this.inForce = inForce;
    this.referee = referee;
    market = inForce.drawn();
    occupancy =
        market.constraints().hasRulesAboutPeople() && stated.terms().hasPlacements()
            ? new Occupancy(market.constraints(), Matching.empty(market.applicantCount()), referee)
            : null;
  }

  /** Those whose held place is not kept; or throws {@link CannotSolve} if that is not allowed. */
  BitSet released(boolean mayRelease) {
    BitSet unfit = place(PlacementSpec.Kind.FIXED);
    if (!unfit.isEmpty()) {
      throw refusal(unfit, true);
    }
    unfit = place(PlacementSpec.Kind.HELD);
    if (!unfit.isEmpty() && !mayRelease) {
      throw refusal(unfit, false);
    }
    return unfit;
  }

  /** Says who was released, from where. */
  String describe(BitSet released) {
    return Words.count(released.cardinality(), "held place")
        + " could not be kept: "
        + names(released.stream(), true, Naming.BY_ID)
        + ". They stay first in line there.";
  }

  private BitSet place(PlacementSpec.Kind kind) {
    IntList queue = new IntList();
    for (int project = 0;
        stated.terms().hasPlacements() && project < market.projectCount();
        project++) {
      for (int index = 0;
          index < market.rankings().size(project)
              && placeOf(market.rankings().get(project, index)) == project;
          index++) {
        if (stated.terms().kind(market.rankings().get(project, index)) == kind) {
          queue.add(market.rankings().get(project, index));
        }
      }
    }
    return occupancy == null ? placeInBatches(queue) : placeByParty(queue, occupancy);
  }

  private BitSet placeByParty(IntList queue, Occupancy places) {
    Parties parties = market.constraints().rulebook().parties();
    BitSet unfit = new BitSet();
    Arrays.stream(queue.toArray())
        .map(parties::of)
        .distinct()
        .filter(party -> !places.admit(party, placeOf(party)))
        .flatMap(parties::members)
        .forEach(unfit::set);
    return unfit;
  }

  private BitSet placeInBatches(IntList queue) {
    BitSet unfit = new BitSet();
    int batch = Referee.MOST_MOVES;
    for (int next = 0; next < queue.size(); ) {
      Halt.check();
      Moves moves = new Moves();
      for (int index = next; index < Math.min(queue.size(), next + batch); index++) {
        moves.add(Market.NONE, placeOf(queue.get(index)));
      }
      Refusal refusal = referee.apply(moves);
      int made = refusal == null ? moves.size() : refusal.index();
      next += made;
      if (refusal != null) {
        unfit.set(queue.get(next++));
      }
      batch = Math.min(Referee.MOST_MOVES, 2 * made + 1);
    }
    return unfit;
  }

  private CannotSolve refusal(BitSet unfit, boolean onlyFixed) {
    int[] places = new int[market.applicantCount()];
    Arrays.setAll(
        places,
        applicant ->
            !onlyFixed || stated.terms().kind(applicant) == PlacementSpec.Kind.FIXED
                ? placeOf(applicant)
                : Market.NONE);
    int[] counts = market.constraints().headCounts(new Matching(places));
    List<Breach> onHeads = Breach.named(market.constraints(), counts);
    List<Breach> breaches =
        Stream.concat(
                onHeads.stream(),
                PartyBreaches.ofBounds(market, new Matching(places), Naming.BY_NAME).stream())
            .toList();
    StringJoiner lines = new StringJoiner("\n");
    lines.add("The " + (onlyFixed ? "fixed" : "promised") + " places cannot all be kept.");
    for (Breach breach : breaches.subList(0, Math.min(MOST_BREACHES, breaches.size()))) {
      lines.add(
          breach.text()
              + " That concerns "
              + names(
                  concerned(List.of(breach), places), breach.projects().size() > 1, Naming.BY_NAME)
              + ".");
    }
    if (breaches.size() > MOST_BREACHES) {
      lines.add("There are " + (breaches.size() - MOST_BREACHES) + " more like these.");
    } else if (breaches.isEmpty()) {
      lines.add(
          "A rule of the feasibility service has no room for "
              + names(unfit.stream(), true, Naming.BY_NAME)
              + ".");
    }
    lines.add(
        Words.capitalised(remedy(onHeads, counts))
            + (onHeads.isEmpty() || onHeads.size() == breaches.size()
                ? ""
                : " and change the other rules"));
    return new CannotSolve(
        onlyFixed
            ? Remark.of(lines, ", or change those placements.")
            : Remark.of(
                lines,
                ", change the placements, or use ",
                Setting.RELEASE.to(),
                " to give up the held places that do not fit."),
        (breaches.isEmpty() ? unfit.stream() : concerned(breaches, places))
            .mapToObj(market::applicantId)
            .toList(),
        !onlyFixed);
  }

  private static IntStream concerned(List<Breach> breaches, int[] places) {
    Set<Integer> projects = new HashSet<>();
    breaches.forEach(breach -> projects.addAll(breach.projects()));
    return IntStream.range(0, places.length)
        .filter(applicant -> projects.contains(places[applicant]));
  }

  /** What would make room: more places do not mend a budget, nor more money a full project. */
  private String remedy(List<Breach> breaches, int[] counts) {
    Constraints constraints = market.constraints();
    long full =
        IntStream.range(0, counts.length)
            .filter(project -> counts[project] > constraints.capacity(project))
            .count();
    long limits = breaches.stream().filter(breach -> breach.project() == Market.NONE).count();
    List<String> lacking = new ArrayList<>();
    if (full > 0) {
      lacking.add("the number of places");
    }
    if (limits > 0) {
      lacking.add(limits == 1 ? "the limit" : "the limits");
    }
    if (breaches.size() > full + limits) {
      lacking.add(constraints.countsPlaces() ? "the supervisors' head counts" : "the budgets");
    }
    return lacking.isEmpty()
        ? (constraints.isItemised() ? "raise that budget or change that rule" : "change that rule")
        : "raise " + Words.list(lacking);
  }

  private String names(IntStream applicants, boolean withPlaces, Naming naming) {
    int[] all = applicants.toArray();
    return Arrays.stream(all)
            .limit(MOST_NAMES)
            .mapToObj(
                applicant ->
                    naming.applicant(market, applicant)
                        + (withPlaces
                            ? " at " + naming.project(market.constraints(), placeOf(applicant))
                            : ""))
            .collect(joining(", "))
        + (all.length > MOST_NAMES ? " and " + (all.length - MOST_NAMES) + " others" : "");
  }

  private int placeOf(int applicant) {
    return inForce.promised().projectOf(applicant);
  }
}
