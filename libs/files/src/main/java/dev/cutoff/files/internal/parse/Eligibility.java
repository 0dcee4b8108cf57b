package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A grid that says who may go where. A no is the project's refusal; it ranks nobody. */
public final class Eligibility implements Shape {
  private final Body body;
  private final boolean columnsRank;
  private final int[] columns;
  private final int[] entries;
  private final boolean statesNo;

  /** With {@code columnsRank}, the columns are the projects; otherwise the rows are. */
  Eligibility(Body body, Directory across, boolean columnsRank) {
    this.body = body;
    this.columnsRank = columnsRank;
    columns = body.header.columns(Role.GRID);
    entries = GridShape.entriesOf(body, across, columnsRank);
    Sample sample = new Sample(body);
    statesNo =
        Arrays.stream(columns).anyMatch(column -> sample.cells(column).anyMatch(Ticks::isNo));
    body.notice(
        "Read as who may go where: "
            + (statesNo ? "a no" : "a blank")
            + " is that project's refusal, and whoever has no row or column may go anywhere."
            + " Projects order the rest by score.");
  }

  @Override
  public void read(Row row, int subject, Wishes wishes) {
    for (int index = 0; index < columns.length; index++) {
      String cell = row.id(columns[index]);
      if (Ticks.isNo(cell) || (!statesNo && Directory.meansNothing(cell))) {
        wishes.refuse(
            columnsRank ? entries[index] : subject, columnsRank ? subject : entries[index], row);
      } else if (!Ticks.isYes(cell)) {
        body.fault(
            row,
            columns[index],
            (cell.isEmpty() ? "The cell is empty" : Words.quote(cell) + " is neither yes nor no")
                + ". Write 1 if they may go there, or 0 if not.");
      }
    }
  }

  /**
   * Where any project refuses someone, only those whom a project ranks are acceptable. So each gets
   * the order that it would have had without the grid.
   */
  public static List<RankingSpec> withOrder(
      List<RankingSpec> refusals, List<ApplicantSpec> applicants, MarketSpec present) {
    Map<String, RankedList> ranked = new HashMap<>();
    present.rankings().stream()
        .filter(ranking -> !ranking.isEmpty())
        .forEach(ranking -> ranked.put(ranking.project(), ranking.applicants()));
    RankedList otherwise = present.hasRankings() ? RankedList.EMPTY : byScore(applicants);
    return refusals.stream()
        .map(
            own ->
                new RankingSpec(
                    own.project(),
                    without(
                        ranked.getOrDefault(own.project(), otherwise), Set.copyOf(own.refused())),
                    own.refused()))
        .toList();
  }

  private static RankedList byScore(List<ApplicantSpec> applicants) {
    Comparator<ApplicantSpec> bestFirst =
        Comparator.comparing(ApplicantSpec::score, Comparator.nullsLast(Comparator.reverseOrder()));
    List<ApplicantSpec> sorted = applicants.stream().sorted(bestFirst).toList();
    int[] ranks = new int[sorted.size()];
    for (int index = 0; index < ranks.length; index++) {
      ranks[index] =
          index > 0 && bestFirst.compare(sorted.get(index - 1), sorted.get(index)) == 0
              ? ranks[index - 1]
              : index + 1;
    }
    return RankedList.of(sorted.stream().map(ApplicantSpec::id).toList(), ranks);
  }

  private static RankedList without(RankedList list, Set<String> refused) {
    int[] kept =
        IntStream.range(0, list.size())
            .filter(index -> !refused.contains(list.ids().get(index)))
            .toArray();
    return RankedList.of(
        Arrays.stream(kept).mapToObj(list.ids()::get).toList(),
        Arrays.stream(kept).map(list::rank).toArray());
  }
}
