package dev.cutoff.core.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.Queues;
import dev.cutoff.core.audit.SupervisorAudit;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Explanation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Incentives;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.reference.AsStated;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.reference.RuleOracle;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The goals truthful and spa, against their definitions and against every lie. */
class MechanismsTest {
  @Test
  void noListGainsUnderTruthful() {
    assertThat(LongStream.range(0, 150).mapToObj(seed -> RandomMarkets.tied(seed, 5, 4)))
        .noneMatch(spec -> someLieGains(spec, Goal.TRUTHFUL));
  }

  @Test
  void theSameSearchFindsThePapersManipulationOfCutoff() {
    MarketSpec paper =
        new MarketSpec(
            List.of(applicant("a1", "p2", "p1"), applicant("a2", "p2")),
            Stream.of("p1", "p2")
                .map(
                    id ->
                        new ProjectSpec(
                            id, "", 1, null, List.of(new Weighted("s", BigDecimal.ONE))))
                .toList(),
            List.of(
                new RankingSpec("p1", RankedList.strict(List.of("a2", "a1"))),
                new RankingSpec("p2", RankedList.strict(List.of("a2", "a1")))),
            List.of(new SupervisorSpec("s", BigDecimal.ONE)),
            List.of());

    assertThat(someLieGains(paper, Goal.CUTOFF)).isTrue();
    assertThat(someLieGains(paper, Goal.TRUTHFUL)).isFalse();
  }

  @Test
  void whereTheWarningIsLeftOutNoListGains() {
    Map<Goal, Integer> safe = new EnumMap<>(Goal.class);
    for (int seed = 0; seed < 120; seed++) {
      MarketSpec tied = RandomMarkets.tied(seed, 5, 3);
      MarketSpec classic =
          new MarketSpec(
              tied.applicants(),
              tied.projects().stream().map(project -> project.withSupervisors(List.of())).toList(),
              tied.rankings(),
              List.of(),
              List.of());
      for (Goal goal : List.of(Goal.CUTOFF, Goal.APPLICANTS, Goal.SPA)) {
        MarketSpec spec = goal == Goal.SPA ? bySupervisor(seed, 5, 3) : classic;
        if (!Incentives.lyingCanPay(stated(spec), options(goal))) {
          assertThat(someLieGains(spec, goal)).as("%s, seed %d", goal, seed).isFalse();
          safe.merge(goal, 1, Integer::sum);
        }
      }
    }
    assertThat(safe.values()).hasSize(3).allMatch(markets -> markets > 15);
  }

  @Test
  void truthfulFollowsItsDefinitionWithAnyOracle() {
    int overruled = 0;
    for (int seed = 0; seed < 1000; seed++) {
      StatedMarket stated = stated(RandomMarkets.tied(seed, 9, 5));
      Market market = stated.lists().drawn();
      boolean ownRules = seed % 2 == 0;
      Predicate<int[]> feasible =
          counts ->
              Literal.isFeasible(market.constraints(), counts)
                  && (!ownRules || counts[0] + 2 * counts[counts.length - 1] <= 2);
      Settled result =
          (ownRules
                  ? new Pass(
                      stated,
                      options(Goal.TRUTHFUL),
                      new RuleOracle(new int[market.projectCount()], feasible),
                      true)
                  : new Pass(stated, options(Goal.TRUTHFUL)))
              .descend();

      assertThat(result.matching())
          .as("seed %d", seed)
          .isEqualTo(adaptive(market, stated.meritOrder(), feasible));
      assertThat(new Literal(result.witness(), feasible).level(result.matching()))
          .isEqualTo(Level.STRONG);
      Allocation allocation =
          new Allocation(stated, result.witness(), result.matching(), TieBreak.LOTTERY);
      if (allocation.overruled() > 0) {
        Standings standings = new Standings(allocation);
        assertThat(
                IntStream.range(0, market.applicantCount())
                    .boxed()
                    .flatMap(applicant -> Explanation.of(standings, applicant).reasons().stream())
                    .filter(reason -> reason.text().contains("from an earlier band"))
                    .count())
            .isGreaterThanOrEqualTo(allocation.overruled());
        assertThat(stated.hasRankings()).isTrue();
        overruled++;
      }
    }
    assertThat(overruled).isGreaterThan(20);
  }

  /** Step by step, asking about every project before each newcomer. */
  private static Matching adaptive(Market market, int[] order, Predicate<int[]> feasible) {
    int[] placeOf = Matching.empty(order.length).toArray();
    Set<Integer> shut = new HashSet<>();
    Set<Integer> band = new HashSet<>();
    for (int newcomer : order) {
      int[] counts = new Matching(placeOf).headCounts(market.projectCount());
      if (shut.addAll(
          IntStream.range(0, counts.length)
              .filter(
                  project ->
                      counts[project] < market.constraints().capacity(project)
                          && !feasible.test(Literal.moved(counts, Market.NONE, project)))
              .boxed()
              .toList())) {
        band.clear();
      }
      band.add(newcomer);
      int proposer = newcomer;
      for (int choice = 0; choice < market.choices().size(proposer); choice++) {
        int project = market.choices().get(proposer, choice);
        if (!shut.contains(project) && market.rankings().indexOf(project, proposer) >= 0) {
          placeOf[proposer] = project;
          if (counts[project] < market.constraints().capacity(project)) {
            break;
          }
          proposer =
              band.stream()
                  .filter(member -> placeOf[member] == project)
                  .max(
                      Comparator.comparingInt(member -> market.rankings().indexOf(project, member)))
                  .orElseThrow();
          placeOf[proposer] = Market.NONE;
          choice = market.choices().indexOf(proposer, project);
        }
      }
    }
    return new Matching(placeOf);
  }

  @Test
  void spaIsTheStudentOptimalMatchingByEnumeration() {
    int withSeveral = 0;
    for (int seed = 0; seed < 600; seed++) {
      StatedMarket stated = stated(bySupervisor(seed, 6, 4));
      Market market = stated.lists().drawn();
      Literal literal = new Literal(market);
      Matching found = new Pass(stated, options(Goal.SPA)).descend().matching();
      List<Matching> stable = new ArrayList<>();
      for (Matching matching : literal.allMatchings()) {
        if (literal.level(matching) != Level.INFEASIBLE) {
          assertThat(SupervisorAudit.blockingPairs(stated, stated.lists(), matching).isEmpty())
              .as("seed %d", seed)
              .isEqualTo(!isBlocked(market, matching));
          Optional.of(matching).filter(any -> !isBlocked(market, any)).ifPresent(stable::add);
        }
      }
      assertThat(stable)
          .contains(found)
          .allMatch(
              other ->
                  IntStream.range(0, market.applicantCount())
                      .allMatch(
                          applicant ->
                              found.choiceOf(applicant, market)
                                  <= other.choiceOf(applicant, market)));
      assertThat(literal.level(found)).isEqualTo(Level.STRONG);
      withSeveral += stable.size() > 1 ? 1 : 0;
    }
    assertThat(withSeveral).isGreaterThan(5);
  }

  /**
   * Whether someone who waits could get in, as things are or in place of one whom the supervisor
   * ranks lower.
   */
  private static boolean isBlocked(Market market, Matching matching) {
    Constraints constraints = market.constraints();
    int[] counts = matching.headCounts(market.projectCount());
    IntLists queues = Queues.of(market, matching);
    for (int project = 0; project < counts.length; project++) {
      for (int slot : queues.toArray(project)) {
        for (int later = slot; later < market.rankings().end(project); later++) {
          int from = matching.projectOf(market.rankings().at(later));
          boolean sameSupervisor =
              from != Market.NONE
                  && constraints.teams().get(from, 0) == constraints.teams().get(project, 0);
          if (Literal.isFeasible(
              constraints, Literal.moved(counts, sameSupervisor ? from : Market.NONE, project))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  @Test
  void spaSaysWhatAMarketLacks() {
    assertThatThrownBy(
            () ->
                new Pass(
                    stated(Generator.generate(Recipe.of(Recipe.Kind.MIXED, 60, 1))),
                    options(Goal.SPA)))
        .isInstanceOf(CannotSolve.class)
        .hasMessageContainingAll(
            "one supervisor for each project", "one cost", "rankings by supervisor", "no limits");
  }

  private static MarketSpec bySupervisor(long seed, int mostApplicants, int mostProjects) {
    MarketSpec tied = RandomMarkets.tied(seed, mostApplicants, mostProjects);
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<SupervisorSpec> supervisors =
        Stream.of("s0", "s1").map(id -> SupervisorSpec.ofPlaces(id, random.nextInt(4))).toList();
    List<String> people =
        new ArrayList<>(tied.applicants().stream().map(ApplicantSpec::id).toList());
    return new MarketSpec(
            tied.applicants(),
            tied.projects().stream()
                .map(
                    project ->
                        new ProjectSpec(
                            project.id(),
                            "",
                            project.capacity(),
                            null,
                            List.of(new Weighted("s" + random.nextInt(2), BigDecimal.ONE))))
                .toList(),
            List.of(),
            supervisors,
            List.of())
        .withSupervisorRankings(
            supervisors.stream()
                .map(
                    supervisor -> {
                      Collections.shuffle(people, random);
                      return new SupervisorRanking(
                          supervisor.id(),
                          RandomMarkets.withTies(
                              people.subList(random.nextInt(2), people.size()), 0.2, random),
                          List.of());
                    })
                .toList());
  }

  /** Tries every strict list for every applicant. */
  private static boolean someLieGains(MarketSpec spec, Goal goal) {
    AsStated truth = new AsStated(spec);
    Matching honest = new Pass(stated(spec), options(goal)).descend().matching();
    for (int liar = 0; liar < spec.applicants().size(); liar++) {
      for (List<String> lie : allLists(spec.projects().stream().map(ProjectSpec::id).toList())) {
        List<ApplicantSpec> applicants = new ArrayList<>(spec.applicants());
        applicants.set(
            liar,
            new ApplicantSpec(
                applicants.get(liar).person(),
                applicants.get(liar).score(),
                RankedList.strict(lie)));
        MarketSpec told =
            new MarketSpec(
                    applicants, spec.projects(), spec.rankings(), spec.supervisors(), spec.limits())
                .withSupervisorRankings(spec.supervisorRankings());
        int got = new Pass(stated(told), options(goal)).descend().matching().projectOf(liar);
        if (got != Market.NONE && truth.prefers(liar, got, honest)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<List<String>> allLists(List<String> ids) {
    List<List<String>> lists = new ArrayList<>(List.of(List.of()));
    for (String first : ids) {
      allLists(ids.stream().filter(id -> !id.equals(first)).toList())
          .forEach(rest -> lists.add(Stream.concat(Stream.of(first), rest.stream()).toList()));
    }
    return lists;
  }

  private static ApplicantSpec applicant(String id, String... choices) {
    return new ApplicantSpec(new Person(id, "", ""), null, RankedList.strict(List.of(choices)));
  }

  private static StatedMarket stated(MarketSpec spec) {
    return Frozen.of(spec, FreezeOptions.DEFAULT).stated();
  }

  private static RunOptions options(Goal goal) {
    return new RunOptions(goal, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT);
  }
}
