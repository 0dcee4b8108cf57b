package dev.cutoff.search.internal;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.rules.internal.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The best that could be done if teams could split and nobody minded being passed over, with only
 * capacities, lone supervisors' budgets and promises to keep. Floors and even loads are then convex
 * costs in a flow. Nothing can be better; and where its matching keeps every rule after all, that
 * is the answer.
 */
final class FlowBound {
  /** No matching's first sums are lexicographically below these. There may be fewer than aims. */
  final List<Long> sums = new ArrayList<>();

  private final Bids bids;
  private final Aims aims;
  private final Constraints constraints;
  private final LexicalFlow flow;
  private final int[] arcOfBid;

  // The nodes are the applicants, the projects, the supervisors and a sink.
  private final int firstProject;
  private final int firstSupervisor;
  private final int sink;
  private final Map<Integer, List<Tally>> floorsAt = new HashMap<>();

  private FlowBound(Bids bids, Aims aims) {
    this.bids = bids;
    this.aims = aims;
    constraints = bids.constraints;
    firstProject = bids.ofParty.count();
    firstSupervisor = firstProject + constraints.projectCount();
    sink = firstSupervisor + constraints.supervisorCount();
    flow = new LexicalFlow(sink + 1);
    arcOfBid = new int[bids.count()];
  }

  /** Nothing if a floor or a load is no matter of one node. */
  static Optional<FlowBound> of(Bids bids, Aims aims, Effort effort) {
    FlowBound bound = new FlowBound(bids, aims);
    boolean sharesProjects =
        IntStream.range(0, bids.constraints.projectCount())
            .anyMatch(project -> bids.constraints.teams().size(project) > 1);
    if (!bids.rules.tallies().stream().filter(Tally::isFloor).allMatch(bound::place)
        || (sharesProjects && aims.find(Aims.Kind.LOADS) >= 0)) {
      return Optional.empty();
    }
    bound.addArcs();
    long[] ofNobody = aims.of(Matching.empty(bids.ofParty.count()));
    for (int aim = 0; aim == bound.sums.size() && aim < aims.count() && !effort.isOver(); aim++) {
      long constant = aims.get(aim).kind == Aims.Kind.SHORTFALL ? ofNobody[aim] : 0;
      bound.flow.minimise(aim).ifPresent(cost -> bound.sums.add(constant + cost));
    }
    return Optional.of(bound).filter(any -> !bound.sums.isEmpty());
  }

  /** Each party where most of it flows. */
  Matching matching() {
    int[] placeOf = Matching.empty(firstProject).toArray();
    IntStream.range(0, bids.count())
        .filter(bid -> 2 * flow.flow(arcOfBid[bid]) > bids.heads(bid))
        .forEach(bid -> placeOf[bids.party(bid)] = bids.project(bid));
    return bids.matching(placeOf);
  }

  /** Finds the one node through which all that the floor counts passes, and nothing else. */
  private boolean place(Tally floor) {
    List<Tally.Term> terms = floor.terms();
    if (terms.isEmpty()) {
      return true;
    }
    int next = nextNode(terms.get(0).project());
    boolean isOfSupervisor =
        next != sink
            && terms.size() == constraints.arcsBySupervisor().size(next - firstSupervisor)
            && terms.stream()
                .allMatch(
                    term ->
                        nextNode(term.project()) == next && term.weight() == terms.get(0).weight());
    if (floor.counted() != null
        || floor.countsProjects()
        || (terms.size() > 1 && !isOfSupervisor)) {
      return false;
    }
    floorsAt
        .computeIfAbsent(
            terms.size() == 1 ? firstProject + terms.get(0).project() : next,
            first -> new ArrayList<>())
        .add(floor);
    return true;
  }

  private int nextNode(int project) {
    return constraints.teams().size(project) == 1
        ? firstSupervisor + constraints.teams().get(project, 0)
        : sink;
  }

  private void addArcs() {
    bids.parties()
        .forEach(
            party -> {
              Halt.check();
              int heads = bids.parties.heads(party);
              flow.send(party, sink, heads);
              bids.of(party)
                  .forEach(
                      bid ->
                          arcOfBid[bid] =
                              flow.addArc(
                                  party,
                                  firstProject + bids.project(bid),
                                  heads,
                                  costs(aim -> aim.ofChoice(bids.choice(bid)))));
              if (!bids.mustBePlaced(party)) {
                flow.addArc(party, sink, heads, costs(Aims.Aim::ofNoPlace));
              }
            });
    for (int project = 0; project < constraints.projectCount(); project++) {
      addConvex(firstProject + project, nextNode(project), bids.mostPlaces(project));
    }
    for (int supervisor = 0; supervisor < constraints.supervisorCount(); supervisor++) {
      int node = firstSupervisor + supervisor;
      int[] own =
          Arrays.stream(constraints.arcsBySupervisor().toArray(supervisor))
              .map(constraints::projectOfArc)
              .filter(project -> nextNode(project) == node)
              .toArray();
      long cheapest = Arrays.stream(own).mapToLong(constraints::cost).min().orElse(0);
      addConvex(
          node,
          sink,
          (int)
              Math.min(
                  Arrays.stream(own).map(bids::mostPlaces).sum(),
                  cheapest == 0 ? Long.MAX_VALUE : constraints.budget(supervisor) / cheapest));
    }
  }

  private void addConvex(int node, int next, int most) {
    Halt.check();
    flow.addConvexArcs(
        node,
        next,
        most,
        heads -> costs(aim -> cost(aim, node, heads) - cost(aim, node, heads - 1)));
  }

  private long cost(Aims.Aim aim, int node, int heads) {
    return switch (aim.kind) {
      case SHORTFALL ->
          floorsAt.getOrDefault(node, List.of()).stream()
              .mapToLong(floor -> floor.shortfall(floor.load(floor.terms().get(0), heads)))
              .sum();
      case LOADS -> node >= firstSupervisor ? aims.targets.cost(node - firstSupervisor, heads) : 0;
      case SPREAD -> node < firstSupervisor ? (long) heads * heads : 0;
      case UNPLACED, CHOICES -> 0;
    };
  }

  private long[] costs(ToLongFunction<Aims.Aim> cost) {
    return IntStream.range(0, aims.count()).mapToObj(aims::get).mapToLong(cost).toArray();
  }
}
