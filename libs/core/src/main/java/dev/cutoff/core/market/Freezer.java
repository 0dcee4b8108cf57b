package dev.cutoff.core.market;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Selectors;
import dev.cutoff.core.spec.internal.Teams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Orders the projects, draws the lottery and numbers everything. */
final class Freezer {
  private final MarketSpec spec;
  private final FreezeOptions options;
  private final TieBreak tieBreak;
  private final List<ProjectSpec> projects;
  private final IdIndex applicantIds;
  private final IdIndex projectIds;
  private final Lottery applicantDraw;
  private final Lottery projectDraw;
  private int listsWithTies;

  Freezer(MarketSpec spec, FreezeOptions options, TieBreak tieBreak) {
    this.tieBreak = tieBreak;
    this.spec = Teams.asOne(Selectors.withoutUnnamedAttributes(spec));
    this.options = options;
    projects =
        options.order() == FreezeOptions.Order.LISTED
            ? this.spec.projects()
            : Lottery.sorted(options.seed(), Table.PROJECTS, this.spec.projects(), ProjectSpec::id);
    applicantIds = IdIndex.of(spec.applicants(), ApplicantSpec::id);
    projectIds = IdIndex.of(projects, ProjectSpec::id);
    applicantDraw = new Lottery(options.seed(), Table.APPLICANTS, applicantIds.ids());
    projectDraw = new Lottery(options.seed(), Table.PROJECTS, projectIds.ids());
  }

  Frozen freeze() {
    StatedMarket stated = asListed();
    List<CharSequence> notices = new ArrayList<>();
    if (listsWithTies > 0) {
      notices.add(
          "Ties in "
              + Words.count(listsWithTies, "list")
              + (tieBreak == TieBreak.LOTTERY
                  ? " were broken by the lottery"
                  : " are settled for the best overall result, then by the lottery")
              + " with seed "
              + options.seed()
              + ".");
    }
    stated = withUnranked(stated, notices);
    return new Frozen(stated, Remarks.of(notices));
  }

  private StatedMarket asListed() {
    List<Person> people = new ArrayList<>(applicantIds.size());

    Numbering projectNumbers = new Numbering(projectIds);
    Tiers.Builder chosen = new Tiers.Builder();
    for (ApplicantSpec applicant : spec.applicants()) {
      people.add(applicant.person());

      append(applicant.choices(), projectNumbers, projectDraw, chosen);
    }
    RankingSpec[] rankings = new RankingSpec[projects.size()];
    Arrays.fill(rankings, new RankingSpec("", RankedList.EMPTY));
    for (RankingSpec ranking : spec.rankings()) {
      rankings[numberOf(ranking.project(), projectIds)] = ranking;
    }
    int[] sameAs = shareSupervisorsRankings(rankings);
    Numbering applicantNumbers = new Numbering(applicantIds);
    Tiers.Builder ranked = new Tiers.Builder();
    IntLists.Builder refused = new IntLists.Builder();
    for (RankingSpec ranking : rankings) {
      append(ranking.applicants(), applicantNumbers, applicantDraw, ranked);
      ranking.refused().forEach(id -> refused.add(numberOf(id, applicantIds)));
      refused.endList();
    }
    Constraints constraints = new Constraints(spec.withProjects(projects));
    return new StatedMarket(
        new TiedMarket(people, constraints, chosen.build(), ranked.build()),
        refused.build(),
        true,
        options.seed(),
        new Terms(spec.applicants(), projects, spec.placements(), applicantIds, projectIds),
        sameAs);
  }

  /**
   * Fills in the rankings that supervisors gave, and returns for each project the first that shares
   * its ranking.
   */
  private int[] shareSupervisorsRankings(RankingSpec[] rankings) {
    int[] sameAs = IntStream.range(0, rankings.length).toArray();
    Map<String, SupervisorRanking> given = new HashMap<>();
    spec.supervisorRankings().stream()
        .filter(ranking -> !ranking.at("").isEmpty())
        .forEach(ranking -> given.put(ranking.supervisor(), ranking));
    Map<String, Integer> firstProject = new HashMap<>();
    for (int project = 0;
        !spec.supervisorRankings().isEmpty() && project < rankings.length;
        project++) {
      List<String> team = projects.get(project).supervisors().stream().map(Weighted::id).toList();
      String ranker =
          team.size() == 1
              ? team.get(0)
              : team.stream().filter(given::containsKey).findFirst().orElse(null);
      if (ranker != null && rankings[project].isEmpty()) {
        sameAs[project] = requireNonNullElse(firstProject.putIfAbsent(ranker, project), project);
        SupervisorRanking ranking = given.get(ranker);
        rankings[project] =
            ranking == null ? rankings[project] : ranking.at(projectIds.id(project));
      }
    }
    return sameAs;
  }

  private void append(RankedList list, Numbering side, Lottery draw, Tiers.Builder target) {
    int[] numbers = side.of(list.ids());
    if (list.isStrict()) {
      for (int number : numbers) {
        target.add(number, false);
      }
    } else {
      appendSorted(list, numbers, draw, target);
    }
    target.endList();
  }

  private void appendSorted(RankedList list, int[] numbers, Lottery draw, Tiers.Builder target) {
    Integer[] order = new Integer[list.size()];
    Arrays.setAll(order, index -> index);
    Arrays.sort(
        order, Comparator.comparingInt(list::rank).thenComparing(index -> numbers[index], draw));
    boolean anyTied = false;
    for (int position = 0; position < order.length; position++) {
      boolean tied = position > 0 && list.rank(order[position]) == list.rank(order[position - 1]);
      target.add(numbers[order[position]], tied);
      anyTied |= tied;
    }
    listsWithTies += anyTied ? 1 : 0;
  }

  static int numberOf(String id, IdIndex ids) {
    int number = ids.find(id);
    if (number < 0) {
      throw new IllegalArgumentException(
          "Unknown id " + Words.quote(id) + "; check the market first");
    }
    return number;
  }

  private StatedMarket withUnranked(StatedMarket listed, List<CharSequence> notices) {
    if (countUnranked(listed, project -> true) == 0) {
      return listed;
    }
    // The notices leave out stand-ins, which nobody could rank for.
    IntPredicate isReal = project -> !projects.get(project).isStandIn();
    int unranked = countUnranked(listed, isReal);
    String order =
        (tieBreak == TieBreak.LOTTERY
                ? "by score, then by the lottery with seed " + options.seed()
                : "by score; equal or missing scores tie")
            + ".";
    if (!spec.hasRankings() && options.unranked() != FreezeOptions.Unranked.UNACCEPTABLE) {
      notices.add("There are no rankings, so each project ranks those who chose it " + order);
      return listed.withUnrankedLast(project -> true, false);
    }
    if (options.unranked() == FreezeOptions.Unranked.LAST) {
      if (unranked > 0) {
        notices.add(didNotRank(unranked) + "Those applicants come after the ranked ones, " + order);
      }
      return listed.withUnrankedLast(project -> true);
    }
    StatedMarket stated = listed;
    int[] silent =
        options.unranked() == FreezeOptions.Unranked.SILENT ? listed.silentProjects() : new int[0];
    List<String> named =
        Arrays.stream(silent).filter(isReal).mapToObj(projectIds::id).map(Words::quote).toList();
    if (!named.isEmpty()) {
      notices.add(
          Words.list(named)
              + " ranked nobody, and so "
              + (named.size() == 1 ? "ranks those who chose it " : "rank those who chose them ")
              + order);
    }
    if (silent.length > 0) {
      stated = listed.withUnrankedLast(project -> Arrays.binarySearch(silent, project) >= 0);
      unranked = countUnranked(stated, isReal);
    }
    if (unranked > 0) {
      notices.add(
          Remark.of(
              didNotRank(unranked),
              "Those applicants cannot be placed there; ",
              Setting.UNRANKED.to(FreezeOptions.Unranked.LAST),
              " would put them after the ranked ones."));
    }
    return stated;
  }

  private static String didNotRank(int applications) {
    return "Projects did not rank " + Words.count(applications, "application") + ". ";
  }

  /** The applications that got neither a rank nor a no. */
  private static int countUnranked(StatedMarket stated, IntPredicate at) {
    Market market = stated.lists().drawn();
    int unranked = 0;
    for (int slot = 0; slot < market.choices().slots(); slot++) {
      unranked += market.rankAt(slot) == Market.NONE && at.test(market.choices().at(slot)) ? 1 : 0;
    }
    for (int project = 0; project < market.projectCount(); project++) {
      for (int index = 0; at.test(project) && index < stated.refusals().size(project); index++) {
        unranked -=
            market.choices().indexOf(stated.refusals().get(project, index), project) < 0 ? 0 : 1;
      }
    }
    return unranked;
  }
}
