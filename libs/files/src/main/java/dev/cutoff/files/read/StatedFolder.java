package dev.cutoff.files.read;

import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.SavedSummary;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an outcome's {@code stated/}, numbered as its witness is, and holds the two together. */
final class StatedFolder {
  private final Path folder;
  private final Market witness;

  private StatedFolder(Path folder, Market witness) {
    this.folder = folder;
    this.witness = witness;
  }

  static StatedMarket read(Path folder, Market witness, SavedSummary summary) {
    return new StatedFolder(folder, witness).read(summary);
  }

  private StatedMarket read(SavedSummary summary) {
    MarketSpec spec = MarketReader.readWritten(folder);
    MarketSpec renumbered =
        spec.withApplicants(
                inOrder(
                    spec.applicants(),
                    ApplicantSpec::id,
                    witness.applicants().stream().map(Person::id).toList()))
            .withProjects(
                inOrder(
                    spec.projects(),
                    ProjectSpec::id,
                    witness.constraints().projects().stream().map(ProjectSpec::id).toList()));
    StatedMarket stated =
        Frozen.of(
                renumbered,
                new FreezeOptions(
                    summary.seed(), FreezeOptions.Order.LISTED, FreezeOptions.Unranked.AUTO))
            .stated()
            .withRanked(summary.ranked());
    checkLists(stated, summary);
    checkSizes(stated);
    Map<String, List<Object>> ours = terms(stated.lists().drawn().constraints());
    Map<String, List<Object>> theirs = terms(witness.constraints());
    for (String name : Stream.concat(ours.keySet().stream(), theirs.keySet().stream()).toList()) {
      if (!Objects.equals(ours.get(name), theirs.get(name))) {
        throw disagreement(name);
      }
    }
    return stated;
  }

  private <T> List<T> inOrder(List<T> entries, Function<T, String> idOf, List<String> ids) {
    Map<String, T> left = new LinkedHashMap<>();
    entries.forEach(entry -> left.put(idOf.apply(entry), entry));
    List<T> ordered = new ArrayList<>();
    for (String id : ids) {
      T entry = left.remove(id);
      if (entry == null) {
        throw disagreement("whether there is a " + Words.quote(id));
      }
      ordered.add(entry);
    }
    if (!left.isEmpty()) {
      throw disagreement("whether there is a " + Words.quote(left.keySet().iterator().next()));
    }
    return ordered;
  }

  /** A witness may reorder a tie of the market in force, add a leftover place, and rank by band. */
  private void checkLists(StatedMarket stated, SavedSummary summary) {
    TiedMarket inForce = stated.inForce();
    BitSet holders = new BitSet();
    stated.terms().applicants(PlacementSpec.Kind.HELD).forEach(holders::set);
    Tiers released = (holders.isEmpty() ? inForce : stated.inForce(holders)).choices();
    int[] leftover = Matching.empty(witness.applicantCount()).toArray();
    int[] tierOf = new int[Math.max(witness.projectCount(), witness.applicantCount())];
    for (int applicant = 0; applicant < leftover.length; applicant++) {
      int[] list = witness.choices().toArray(applicant);
      if (summary.placedLeftovers()
          && list.length == inForce.choices().lists().size(applicant) + 1) {
        leftover[applicant] = list[list.length - 1];
        list = Arrays.copyOf(list, list.length - 1);
      }
      if (!agrees(list, inForce.choices(), applicant, project -> true, true, tierOf)
          && !(holders.get(applicant)
              && agrees(list, released, applicant, project -> true, true, tierOf))) {
        throw disagreement("the choices of " + Words.quote(witness.applicantId(applicant)));
      }
    }
    for (int number = 0; number < witness.projectCount(); number++) {
      int project = number;
      if (!agrees(
          witness.rankings().toArray(project),
          inForce.rankings(),
          project,
          applicant -> leftover[applicant] != project,
          !summary.goal().has(Goal.Trait.RANKS_BY_BAND),
          tierOf)) {
        throw disagreement("the ranking of " + Words.quote(witness.projectId(project)));
      }
    }
  }

  /**
   * Whether both have the same items that count. The scratch array is all zeros before and after.
   */
  private static boolean agrees(
      int[] strict, Tiers stated, int list, IntPredicate counts, boolean inOrder, int[] tierOf) {
    int[] items = stated.lists().toArray(list);
    int missing = 0;
    for (int index = 0; index < items.length; index++) {
      tierOf[items[index]] = stated.get(list, index) + 1;
      missing += counts.test(items[index]) ? 1 : 0;
    }
    boolean agrees = true;
    int least = 1;
    for (int item : strict) {
      if (counts.test(item)) {
        agrees &= tierOf[item] >= least;
        least = inOrder ? tierOf[item] : 1;
        missing--;
      }
    }
    for (int item : items) {
      tierOf[item] = 0;
    }
    return agrees && missing == 0;
  }

  /**
   * A witness may close a project that has a minimum, and waive the minimum for a promised place.
   */
  private void checkSizes(StatedMarket stated) {
    Constraints ours = stated.lists().drawn().constraints();
    Constraints theirs = witness.constraints();
    Set<Integer> promised =
        IntStream.range(0, witness.applicantCount())
            .mapToObj(stated.terms()::promised)
            .collect(Collectors.toSet());
    for (int project = 0; project < ours.projectCount(); project++) {
      boolean closed = ours.minimum(project) > 1 && theirs.capacity(project) == 0;
      boolean waived =
          theirs.minimum(project) <= 1
              && (ours.minimum(project) <= 1 || promised.contains(project));
      if (!closed
          && (ours.capacity(project) != theirs.capacity(project)
              || (!waived && ours.minimum(project) != theirs.minimum(project)))) {
        throw disagreement("the project " + Words.quote(ours.projectId(project)));
      }
    }
  }

  private static Map<String, List<Object>> terms(Constraints constraints) {
    Map<String, List<Object>> terms = new LinkedHashMap<>();
    for (ProjectSpec project : constraints.projects()) {
      terms.put(
          "the project " + Words.quote(project.id()),
          List.of(
              project.costOrDefault().stripTrailingZeros(),
              project.fixedCost(),
              weights(project.supervisors())));
    }
    for (SupervisorSpec supervisor : constraints.supervisors()) {
      terms.put(
          "the budget of " + Words.quote(supervisor.id()),
          List.of(
              // The stand-in for no limit follows the capacities, which a witness may have closed.
              supervisor.hasLimit() ? supervisor.budget().stripTrailingZeros() : BigDecimal.ZERO,
              supervisor.unit(),
              supervisor.extras()));
    }
    MarketSpec rules = constraints.toSpec();
    for (LimitSpec limit : rules.limits()) {
      terms.put(
          "the limit " + Words.quote(limit.id()),
          List.of(limit.maximum().stripTrailingZeros(), weights(limit.projects()), limit.extras()));
    }
    rules.rooms().forEach(room -> terms.put("the room " + Words.quote(room.id()), List.of(room)));
    rules.funds().forEach(fund -> terms.put("the fund " + Words.quote(fund.id()), List.of(fund)));
    rules
        .applicants()
        .forEach(
            one -> terms.put("the rules about " + Words.quote(one.id()), List.of(one.extras())));
    return terms;
  }

  private static Map<String, BigDecimal> weights(List<Weighted> members) {
    return members.stream()
        .collect(Collectors.toMap(Weighted::id, member -> member.weight().stripTrailingZeros()));
  }

  private BadInput disagreement(String subject) {
    return new BadInput(
        folder,
        "It disagrees with market/ on "
            + subject
            + ", so one of them has been edited. Solve the market again, or use verify.");
  }
}
