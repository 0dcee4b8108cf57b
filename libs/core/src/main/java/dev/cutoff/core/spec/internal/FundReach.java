package dev.cutoff.core.spec.internal;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where and for whom each fund may pay. Applicants are of one <em>kind</em> if they cost the same,
 * and the same funds may pay for them. Immutable.
 */
public final class FundReach {
  /** Its funds are told by the numbers of the selectors that it passes. */
  private record Kind(BigDecimal extraCost, BitSet passes) {}

  private static final int ANYONE = -1;

  private final IntLists projectsOfFund;
  private final IntLists slotsAtProject;
  private final int[] fundOfSlot;
  private final int[] selectorOfFund;
  private final int[] kindOf;
  private final List<Kind> kinds;

  /**
   * Takes a market whose entries have no faults. One without applicants has one kind, which no test
   * names.
   */
  public FundReach(MarketSpec market) {
    projectsOfFund = projectsOf(market);
    slotsAtProject = projectsOfFund.slotsByItem(market.projects().size());
    fundOfSlot = projectsOfFund.owners();
    Map<String, Integer> selectors = new LinkedHashMap<>();
    selectorOfFund =
        market.funds().stream()
            .map(FundSpec::applicants)
            .mapToInt(
                text ->
                    Selector.of(text).isAll()
                        ? ANYONE
                        : selectors.computeIfAbsent(text, first -> selectors.size()))
            .toArray();
    List<ApplicantSpec> applicants = market.applicants();
    Selection<ApplicantSpec> selection = new Selection<>(Attributes.OF_APPLICANTS, applicants);
    List<BitSet> passes = Stream.generate(BitSet::new).limit(applicants.size()).toList();
    selectors.forEach(
        (text, number) ->
            selection.of(text).stream().forEach(applicant -> passes.get(applicant).set(number)));
    Map<Kind, Integer> numbers = new LinkedHashMap<>();
    kindOf =
        IntStream.range(0, applicants.size())
            .mapToObj(
                one ->
                    new Kind(applicants.get(one).extraCost().stripTrailingZeros(), passes.get(one)))
            .mapToInt(kind -> numbers.computeIfAbsent(kind, first -> numbers.size()))
            .toArray();
    kinds =
        numbers.isEmpty()
            ? List.of(new Kind(BigDecimal.ZERO, new BitSet()))
            : List.copyOf(numbers.keySet());
  }

  private static IntLists projectsOf(MarketSpec market) {
    Map<String, IntList> supervised = new HashMap<>();
    for (int project = 0; project < market.projects().size(); project++) {
      for (Weighted member : market.projects().get(project).supervisors()) {
        supervised.computeIfAbsent(member.id(), first -> new IntList()).add(project);
      }
    }
    Selection<ProjectSpec> selection = new Selection<>(Attributes.OF_PROJECTS, market.projects());
    IntLists.Builder lists = new IntLists.Builder();
    for (FundSpec fund : market.funds()) {
      BitSet named = selection.of(fund.projects());
      (fund.owner().isEmpty()
              ? named.stream()
              : Arrays.stream(supervised.getOrDefault(fund.owner(), new IntList()).toArray())
                  .filter(named::get))
          .forEach(lists::add);
      lists.endList();
    }
    return lists.build();
  }

  public int[] projectsOf(int fund) {
    return projectsOfFund.toArray(fund);
  }

  public IntStream fundsAt(int project) {
    return Arrays.stream(slotsAtProject.toArray(project)).map(slot -> fundOfSlot[slot]);
  }

  public int kindCount() {
    return kinds.size();
  }

  public int kindOf(int applicant) {
    return kindOf.length == 0 ? 0 : kindOf[applicant];
  }

  public BigDecimal extraCost(int kind) {
    return kinds.get(kind).extraCost();
  }

  public boolean isForAnyone(int fund) {
    return selectorOfFund[fund] == ANYONE;
  }

  public boolean paysFor(int fund, int kind) {
    return isForAnyone(fund) || kinds.get(kind).passes().get(selectorOfFund[fund]);
  }

  /** Only a fund with no applicants and no share of its own may meet a fixed cost. */
  public static boolean paysFixedCosts(FundSpec fund) {
    return fund.share().isEmpty() && Selector.of(fund.applicants()).isAll();
  }
}
