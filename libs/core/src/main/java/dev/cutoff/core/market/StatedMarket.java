package dev.cutoff.core.market;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.Table;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What people said, ties and all, with the rule for unranked applicants applied. Every figure and
 * sentence for people is worked out from this, and not from a witness. Immutable.
 */
public final class StatedMarket {
  private final TiedMarket lists;

  private final IntLists refusals;
  private final boolean hasRankings;
  private final long seed;
  private final Terms terms;

  /** For each project, the first that shares its supervisor's one ranking; or else itself. */
  private final int[] sameRankingAs;

  /** For each project, how many at the head of its ranking it ranked itself. */
  private final int[] ownRanks;

  StatedMarket(
      TiedMarket lists,
      IntLists refusals,
      boolean hasRankings,
      long seed,
      Terms terms,
      int[] sameRankingAs) {
    this(
        lists,
        refusals,
        hasRankings,
        seed,
        terms,
        sameRankingAs,
        IntStream.range(0, sameRankingAs.length).map(lists.drawn().rankings()::size).toArray());
  }

  private StatedMarket(
      TiedMarket lists,
      IntLists refusals,
      boolean hasRankings,
      long seed,
      Terms terms,
      int[] sameRankingAs,
      int[] ownRanks) {
    this.ownRanks = ownRanks;
    this.sameRankingAs = sameRankingAs;
    this.terms = terms;
    this.lists = lists;

    this.refusals = refusals;
    this.hasRankings = hasRankings;
    this.seed = seed;
  }

  /** A market that was stated as it stands, with no ties, scores or refusals. */
  public static StatedMarket of(Market strict) {
    return new StatedMarket(
        TiedMarket.of(strict),
        IntLists.positionsByValue(new int[0], strict.projectCount()),
        true,
        0,
        new Terms(strict),
        IntStream.range(0, strict.projectCount()).toArray());
  }

  /** Both sides' own lists, before any placement or programme. */
  public TiedMarket lists() {
    return lists;
  }

  public Terms terms() {
    return terms;
  }

  /** The market to be matched: the lists with the {@link #terms()} written into them. */
  public TiedMarket inForce() {
    return inForce(new BitSet());
  }

  /** The same, where these applicants' held places are not kept. They stay first in line there. */
  public TiedMarket inForce(BitSet released) {
    return terms.isEmpty() ? lists : new InForce(this, released).market();
  }

  public Lottery applicantDraw() {
    return new Lottery(
        seed, Table.APPLICANTS, lists.drawn().applicants().stream().map(Person::id).toList());
  }

  public Lottery projectDraw() {
    return new Lottery(
        seed,
        Table.PROJECTS,
        lists.drawn().constraints().projects().stream().map(ProjectSpec::id).toList());
  }

  /** All applicants, by score and then by the lottery. */
  public int[] meritOrder() {
    return IntStream.range(0, terms.applicants().size())
        .boxed()
        .sorted(byScore().thenComparing(applicantDraw()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Orders applicants from the highest score down, with those who have none last. */
  private Comparator<Integer> byScore() {
    return Comparator.comparing(
        this::score, Comparator.nullsLast(Comparator.<BigDecimal>reverseOrder()));
  }

  public @Nullable BigDecimal score(int applicant) {
    return terms.applicants().get(applicant).score();
  }

  /** For each project, the applicants to whom it said no. */
  public IntLists refusals() {
    return refusals;
  }

  /** False if no project stated a ranking, so that each goes by the applicants' scores. */
  public boolean hasRankings() {
    return hasRankings;
  }

  /**
   * By project id, how many at the head of its ranking it ranked itself; the rest stand by score.
   * Projects that ranked all of theirs are left out, and without {@link #hasRankings()} all are.
   */
  public Map<String, Integer> ranked() {
    Map<String, Integer> ranked = new LinkedHashMap<>();
    for (int project = 0; hasRankings && project < ownRanks.length; project++) {
      if (ownRanks[project] < lists.drawn().rankings().size(project)) {
        ranked.put(lists.drawn().projectId(project), ownRanks[project]);
      }
    }
    return Collections.unmodifiableMap(ranked);
  }

  /** The same market, told again what {@link #ranked()} said before {@link #toSpec()} lost it. */
  public StatedMarket withRanked(Map<String, Integer> ranked) {
    int[] restored = new int[ownRanks.length];
    Arrays.setAll(
        restored,
        project -> ranked.getOrDefault(lists.drawn().projectId(project), ownRanks[project]));
    return new StatedMarket(lists, refusals, hasRankings, seed, terms, sameRankingAs, restored);
  }

  /** Whether the project ranked anyone itself. */
  public boolean ranksAnyone(int project) {
    return ownRanks[project] > 0;
  }

  /**
   * Whether someone who chose the project has their position there by score, and not by its word.
   */
  public boolean standsByScore(int project, int applicant) {
    return lists.drawn().rankOf(project, applicant) >= ownRanks[project];
  }

  /** The seed of the lottery. */
  public long seed() {
    return seed;
  }

  /** Which choice a project is for an applicant, from 1, with a tie as one step; 0 if unlisted. */
  public int choice(int applicant, int project) {
    int tier = lists.choiceTier(applicant, project);
    return tier == lists.choices().count(applicant) ? 0 : tier + 1;
  }

  /**
   * Whether the applicant declined the project, or one that they listed above it, and does not hold
   * it.
   */
  public boolean hasGivenUp(int applicant, int project) {
    return givenUpBy(applicant).test(project);
  }

  IntPredicate givenUpBy(int applicant) {
    int[] declined = terms.declined(applicant);
    return declined.length == 0
        ? project -> false
        : project -> declineThatEnds(applicant, project, declined) != Market.NONE;
  }

  /** The declined project with which they gave this one up, or {@link Market#NONE}. */
  public int givenUpWith(int applicant, int project) {
    return declineThatEnds(applicant, project, terms.declined(applicant));
  }

  private int declineThatEnds(int applicant, int project, int[] declined) {
    if (project == terms.promised(applicant)) {
      return Market.NONE;
    }
    int found = Market.NONE;
    for (int one : declined) {
      if (one == project) {
        return one;
      }
      if (choice(applicant, project) > lists.choiceTier(applicant, one) + 1) {
        found = one;
      }
    }
    return found;
  }

  /** Whether the applicant tied the project with another. */
  public boolean isJointChoice(int applicant, int project) {
    int index = lists.drawn().choices().indexOf(applicant, project);
    return index >= 0 && lists.choices().isTied(applicant, index);
  }

  /** The projects that rank nobody, although someone whom they did not refuse chose them. */
  public int[] silentProjects() {
    Market market = lists.drawn();
    int[] applications = new int[market.projectCount()];
    if (IntStream.range(0, applications.length)
        .allMatch(project -> market.rankings().size(project) > 0)) {
      return new int[0];
    }
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      for (int index = 0; index < market.choices().size(applicant); index++) {
        int project = market.choices().get(applicant, index);
        if (market.rankings().size(project) == 0
            && refusals.indexOf(project, applicant) < 0
            && terms.isOpenTo(project, applicant)) {
          applications[project]++;
        }
      }
    }
    return IntStream.range(0, applications.length)
        .filter(project -> applications[project] > 0)
        .toArray();
  }

  /** The same market, in which the chosen projects put those whom they did not rank last. */
  public StatedMarket withUnrankedLast(IntPredicate projects) {
    return withUnrankedLast(projects, hasRankings);
  }

  StatedMarket withUnrankedLast(IntPredicate projects, boolean keepsRankings) {
    Market market = lists.drawn();
    Comparator<Integer> byScore = byScore();
    Comparator<Integer> order = byScore.thenComparing(applicantDraw());
    IntLists applications = market.choices().slotsByItem(market.projectCount());
    int[] applicantOfSlot = market.choices().owners();
    IntLists sharing = IntLists.positionsByValue(sameRankingAs, sameRankingAs.length);
    BitSet refused = new BitSet();
    Tiers.Builder ranked = new Tiers.Builder();
    for (int project = 0; project < market.projectCount(); project++) {
      ranked.addAll(lists.rankings(), project, IntUnaryOperator.identity());
      int[] alike = sharing.toArray(sameRankingAs[project]);
      if (Arrays.stream(alike).anyMatch(projects)) {
        refused.clear();
        Arrays.stream(refusals.toArray(project)).forEach(refused::set);
        List<Integer> unranked =
            Arrays.stream(alike)
                .flatMap(other -> Arrays.stream(applications.toArray(other)))
                .filter(
                    slot ->
                        market.rankAt(slot) == Market.NONE && !refused.get(applicantOfSlot[slot]))
                .mapToObj(slot -> applicantOfSlot[slot])
                .distinct()
                .sorted(order)
                .toList();
        for (int index = 0; index < unranked.size(); index++) {
          ranked.add(
              unranked.get(index),
              index > 0 && byScore.compare(unranked.get(index - 1), unranked.get(index)) == 0);
        }
      }
      ranked.endList();
    }
    return new StatedMarket(
        new TiedMarket(market.applicants(), market.constraints(), lists.choices(), ranked.build()),
        refusals,
        keepsRankings,
        seed,
        terms,
        sameRankingAs,
        ownRanks);
  }

  /**
   * A description with ids, in the project order. With the same seed and the default rule for the
   * unranked, it freezes to this market again, but for {@link #ranked()}.
   */
  public MarketSpec toSpec() {
    Market market = lists.drawn();
    return new MarketSpec(
            IntStream.range(0, market.applicantCount())
                .mapToObj(
                    applicant ->
                        terms
                            .applicants()
                            .get(applicant)
                            .withChoices(named(lists.choices(), applicant, market::projectId)))
                .toList(),
            market.constraints().projects(),
            IntStream.range(0, hasRankings ? market.projectCount() : 0)
                .mapToObj(
                    project ->
                        new RankingSpec(
                            market.projectId(project),
                            named(lists.rankings(), project, market::applicantId),
                            Arrays.stream(refusals.toArray(project))
                                .mapToObj(market::applicantId)
                                .toList()))
                .toList(),
            market.constraints().supervisors(),
            market.constraints().rulebook().limits(),
            terms.placements(market),
            List.of())
        .withExtras(market.constraints().rulebook().laterTables());
  }

  private static RankedList named(Tiers tiers, int list, IntFunction<String> id) {
    String[] ids = new String[tiers.lists().size(list)];
    int[] ranks = new int[ids.length];
    Arrays.setAll(ids, index -> id.apply(tiers.lists().get(list, index)));
    Arrays.setAll(ranks, index -> tiers.get(list, index) + 1);
    return RankedList.of(List.of(ids), ranks);
  }
}
