package dev.cutoff.files.write;

import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.CellText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A round's market in the plain form, however much of it there is so far. */
public final class MarketFiles {

  private MarketFiles() {}

  /** One workbook, with a sheet for each table. */
  public static OutputFile workbook(MarketSpec market, String fileName) {
    return Workbooks.of(fileName, listings(market).stream().map(MarketFiles::asSheet).toList());
  }

  /** A zip archive of CSV files. */
  public static OutputFile zip(MarketSpec market, String fileName) {
    return new OutputFile(fileName, bytes -> Folders.zip(files(listings(market)), bytes));
  }

  /** Refuses a folder that holds a market's files already. */
  public static void checkTarget(Path folder) {
    Folders.checkFree(
        folder, Arrays.stream(Table.values()).map(table -> table.plural() + ".csv").toList());
  }

  /** Writes CSV files, and never over those of another market. */
  public static void write(MarketSpec market, Path folder) {
    write(listings(market), folder);
  }

  /** The same for the tables of {@link MarketListings}. */
  public static void write(List<Listing> tables, Path folder) {
    checkTarget(folder);
    Folders.write(folder, files(tables), List.of());
  }

  private static List<OutputFile> files(List<Listing> tables) {
    return tables.stream().map(listing -> listing.asCsv("")).toList();
  }

  private static List<Listing> listings(MarketSpec market) {
    List<Listing> listings = new ArrayList<>();
    listings.add(applicants(market));
    boolean funded =
        market.hasPayers()
            || market.projects().stream().anyMatch(project -> project.cost() != null);
    listings.add(EntryListings.projects(market.projects(), funded));
    if (!market.supervisors().isEmpty()) {
      listings.add(EntryListings.supervisors(Budgets.withStandIns(market)));
    }
    if (market.hasRankings()) {
      listings.add(rankings(market));
    }
    if (!market.limits().isEmpty()) {
      listings.add(EntryListings.limits(market.limits()));
    }
    if (!market.rooms().isEmpty()) {
      listings.add(EntryListings.rooms(market.rooms()));
    }
    if (!market.funds().isEmpty()) {
      listings.add(EntryListings.funds(market.funds()));
    }
    if (!market.placements().isEmpty()) {
      listings.add(EntryListings.placements(market.placements(), market.projects()));
    }
    return listings;
  }

  private static Listing applicants(MarketSpec market) {
    ChoiceCells cells = new ChoiceCells(market.projects(), new String[0]);
    List<String[]> choices =
        market.applicants().stream()
            .map(
                applicant ->
                    applicant.choices().tiers().stream()
                        .map(tier -> cells.cell(List.copyOf(tier)))
                        .toArray(String[]::new))
            .toList();
    return EntryListings.applicants(
        market.applicants(),
        false,
        choices.stream().mapToInt(list -> list.length).max().orElse(0),
        (row, first, applicant) ->
            System.arraycopy(choices.get(applicant), 0, row, first, choices.get(applicant).length));
  }

  /**
   * The table has one kind of owner, so beside projects' rankings a supervisor's stands at each of
   * their projects.
   */
  private static Listing rankings(MarketSpec market) {
    List<SupervisorRanking> shared = market.supervisorRankings();
    boolean bySupervisor =
        !shared.isEmpty() && market.rankings().stream().allMatch(RankingSpec::isEmpty);
    List<RankingSpec> rankings = new ArrayList<>(market.rankings());
    for (SupervisorRanking ranking : shared) {
      if (bySupervisor) {
        rankings.add(ranking.at(ranking.supervisor()));
      } else {
        market.projects().stream()
            .filter(
                project ->
                    project.supervisors().stream()
                        .anyMatch(member -> member.id().equals(ranking.supervisor())))
            .forEach(project -> rankings.add(ranking.at(project.id())));
      }
    }
    return new Listing(
        "rankings",
        List.of(bySupervisor ? "supervisor" : "project", "applicant", "rank"),
        Set.of("rank"),
        sink -> {
          for (RankingSpec ranking : rankings) {
            RankedList ranked = ranking.applicants();
            for (int index = 0; index < ranked.size(); index++) {
              sink.accept(
                  new String[] {
                    ranking.project(), ranked.ids().get(index), Integer.toString(ranked.rank(index))
                  });
            }
            ranking
                .refused()
                .forEach(id -> sink.accept(new String[] {ranking.project(), id, "no"}));
          }
        });
  }

  /** A sheet's cells are tidied when read, and may be saved as CSV, so they are protected too. */
  private static Listing asSheet(Listing listing) {
    boolean[] verbatim = listing.verbatimColumns();
    return new Listing(
        listing.name(),
        listing.headings(),
        EntryListings.NUMBERS,
        sink ->
            listing
                .rows()
                .forEach(
                    row ->
                        sink.accept(
                            IntStream.range(0, row.length)
                                .mapToObj(
                                    column ->
                                        verbatim[column]
                                            ? row[column]
                                            : CellText.write(row[column]))
                                .toArray(String[]::new))));
  }
}
