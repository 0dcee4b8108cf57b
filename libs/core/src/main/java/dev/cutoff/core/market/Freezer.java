package dev.cutoff.core.market;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Orders the projects, breaks ties and numbers everything. */
final class Freezer {
  private final MarketSpec spec;
  private final FreezeOptions options;
  private final List<ProjectSpec> projects;
  private final IdIndex applicantIds;
  private final IdIndex projectIds;
  private final Lottery applicantDraw;
  private final Lottery projectDraw;
  private int listsWithTies;

  Freezer(MarketSpec spec, FreezeOptions options) {
    this.spec = spec;
    this.options = options;
    projects =
        options.order() == FreezeOptions.Order.LISTED
            ? spec.projects()
            : drawn(spec.projects(), options.seed());
    applicantIds = IdIndex.of(spec.applicants(), ApplicantSpec::id);
    projectIds = IdIndex.of(projects, ProjectSpec::id);
    applicantDraw = new Lottery(options.seed(), Table.APPLICANTS, applicantIds.ids());
    projectDraw = new Lottery(options.seed(), Table.PROJECTS, projectIds.ids());
  }

  private static List<ProjectSpec> drawn(List<ProjectSpec> listed, long seed) {
    Lottery draw = new Lottery(seed, Table.PROJECTS, listed.stream().map(ProjectSpec::id).toList());
    return IntStream.range(0, listed.size()).boxed().sorted(draw).map(listed::get).toList();
  }

  Frozen freeze() {
    List<Person> people = new ArrayList<>(applicantIds.size());
    IntLists.Builder chosen = new IntLists.Builder();
    for (ApplicantSpec applicant : spec.applicants()) {
      people.add(applicant.person());
      appendStrictly(applicant.choices(), projectIds, projectDraw, chosen);
      chosen.endList();
    }
    Constraints constraints = new Constraints(projects, spec.supervisors(), spec.limits());
    Market market = new Market(people, constraints, chosen.build(), statedRankings());

    List<String> notices = new ArrayList<>();
    if (listsWithTies > 0) {
      notices.add(
          "Ties in "
              + Words.count(listsWithTies, "list")
              + " were broken by the lottery with seed "
              + options.seed()
              + ".");
    }
    int unranked = countUnranked(market);
    if (unranked == 0) {
      return new Frozen(market, notices);
    }
    boolean last =
        options.unranked() == FreezeOptions.Unranked.LAST
            || (options.unranked() == FreezeOptions.Unranked.AUTO && spec.rankings().isEmpty());
    notices.add(unrankedNotice(unranked, last));
    return new Frozen(
        last ? new Market(people, constraints, market.choices(), withUnrankedLast(market)) : market,
        notices);
  }

  private IntLists statedRankings() {
    RankedList[] stated = new RankedList[projects.size()];
    Arrays.fill(stated, RankedList.EMPTY);
    for (RankingSpec ranking : spec.rankings()) {
      stated[numberOf(ranking.project(), projectIds)] = ranking.applicants();
    }
    IntLists.Builder ranked = new IntLists.Builder();
    for (RankedList list : stated) {
      appendStrictly(list, applicantIds, applicantDraw, ranked);
      ranked.endList();
    }
    return ranked.build();
  }

  private void appendStrictly(RankedList list, IdIndex ids, Lottery draw, IntLists.Builder target) {
    if (list.isStrict()) {
      for (int index = 0; index < list.size(); index++) {
        target.add(numberOf(list.ids().get(index), ids));
      }
      return;
    }
    Integer[] order = new Integer[list.size()];
    int[] numbers = new int[list.size()];
    for (int index = 0; index < order.length; index++) {
      order[index] = index;
      numbers[index] = numberOf(list.ids().get(index), ids);
    }
    Arrays.sort(
        order, Comparator.comparingInt(list::rank).thenComparing(index -> numbers[index], draw));
    boolean tied = false;
    for (int position = 0; position < order.length; position++) {
      target.add(numbers[order[position]]);
      tied |= position > 0 && list.rank(order[position]) == list.rank(order[position - 1]);
    }
    listsWithTies += tied ? 1 : 0;
  }

  private static int numberOf(String id, IdIndex ids) {
    int number = ids.find(id);
    if (number < 0) {
      throw new IllegalArgumentException(
          "Unknown id " + Words.quote(id) + "; check the market first");
    }
    return number;
  }

  private static int countUnranked(Market market) {
    int unranked = 0;
    for (int slot = 0; slot < market.choices().slots(); slot++) {
      unranked += market.rankAt(slot) == Market.NONE ? 1 : 0;
    }
    return unranked;
  }

  private IntLists withUnrankedLast(Market market) {
    Comparator<Integer> byScore =
        Comparator.comparing(
            applicant -> spec.applicants().get(applicant).score(),
            Comparator.nullsLast(Comparator.<BigDecimal>reverseOrder()));
    IntLists applications = market.choices().slotsByItem(projects.size());
    int[] applicantOfSlot = market.choices().owners();
    IntLists.Builder ranked = new IntLists.Builder();
    for (int project = 0; project < projects.size(); project++) {
      Arrays.stream(market.rankings().toArray(project)).forEach(ranked::add);
      Arrays.stream(applications.toArray(project))
          .filter(slot -> market.rankAt(slot) == Market.NONE)
          .mapToObj(slot -> applicantOfSlot[slot])
          .sorted(byScore.thenComparing(applicantDraw))
          .forEachOrdered(ranked::add);
      ranked.endList();
    }
    return ranked.build();
  }

  private String unrankedNotice(int unranked, boolean last) {
    String order = "by score, then by the lottery with seed " + options.seed() + ".";
    if (last && spec.rankings().isEmpty()) {
      return "There are no rankings, so each project ranks those who chose it " + order;
    }
    return "Projects did not rank "
        + Words.count(unranked, "application")
        + ". "
        + (last
            ? "Those applicants come after the ranked ones, " + order
            : "Those applicants cannot be placed there; --unranked last would put them after the"
                + " ranked ones.");
  }
}
