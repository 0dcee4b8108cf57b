package dev.cutoff.files.write;

import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.CellText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A market in the plain form, which reads back as the same market. */
public final class MarketListings {
  private MarketListings() {}

  /** A witness, in whose lists any programmes and placements are written already. */
  public static List<Listing> of(Market market) {
    return of(StatedMarket.of(market), false);
  }

  /** With its ties, scores and refusals, and without rankings if none were stated. */
  public static List<Listing> of(StatedMarket stated) {
    return of(stated, true);
  }

  /**
   * The files of a witness and of the stated market, each in its folder. Where a long table is the
   * same in both, the two files have one content.
   */
  static List<OutputFile> asCsv(
      Market witness, String witnessFolder, StatedMarket stated, String statedFolder) {
    List<OutputFile> files = new ArrayList<>();
    Map<String, OutputFile.Content> same = new HashMap<>();
    List<Listing> asStated = of(stated);
    for (Listing listing : of(witness)) {
      OutputFile file = listing.asCsv(witnessFolder);
      files.add(file);
      if (witness.equals(stated.lists().drawn())
          && isStrict(listing.name(), stated)
          && asStated.stream().map(Listing::headings).anyMatch(listing.headings()::equals)) {
        same.put(listing.name(), file.content());
      }
    }
    for (Listing listing : asStated) {
      OutputFile file = listing.asCsv(statedFolder);
      files.add(new OutputFile(file.path(), same.getOrDefault(listing.name(), file.content())));
    }
    return files;
  }

  /** Whether this is a table of lists, and those have no ties or refusals. */
  private static boolean isStrict(String table, StatedMarket stated) {
    return switch (table) {
      case "applicants" -> stated.lists().choices().isStrict();
      case "rankings" -> stated.lists().rankings().isStrict() && stated.refusals().slots() == 0;
      default -> false;
    };
  }

  private static List<Listing> of(StatedMarket stated, boolean asStated) {
    Market market = stated.lists().drawn();
    Constraints constraints = market.constraints();
    String[] projectIds =
        constraints.projects().stream().map(project -> cell(project.id())).toArray(String[]::new);
    List<Listing> listings = new ArrayList<>();
    if (stated.hasRankings()) {
      listings.add(rankings(stated, projectIds));
    }
    listings.add(applicants(stated, projectIds));
    boolean funded = constraints.hasPayers();
    listings.add(
        EntryListings.projects(
            constraints.projects().stream()
                .map(
                    project ->
                        asStated ? project : Columns.PROJECTS.withoutProse(project).openToAll())
                .map(project -> project.withCost(project.costOrDefault()))
                .toList(),
            funded));
    if (stated.terms().hasPlacements()) {
      listings.add(
          EntryListings.placements(stated.terms().placements(market), constraints.projects()));
    }
    if (constraints.supervisorCount() > 0) {
      listings.add(
          EntryListings.supervisors(
              constraints.supervisors().stream()
                  .map(
                      supervisor ->
                          asStated ? supervisor : Columns.SUPERVISORS.withoutProse(supervisor))
                  .toList()));
    }
    MarketSpec rules = constraints.toSpec();
    if (!rules.limits().isEmpty()) {
      listings.add(EntryListings.limits(rules.limits()));
    }
    if (!rules.rooms().isEmpty()) {
      listings.add(EntryListings.rooms(rules.rooms()));
    }
    if (!rules.funds().isEmpty()) {
      listings.add(EntryListings.funds(rules.funds()));
    }
    return listings;
  }

  private static Listing applicants(StatedMarket stated, String[] projectIds) {
    Market market = stated.lists().drawn();
    Tiers choices = stated.lists().choices();
    ChoiceCells cells = new ChoiceCells(market.constraints().projects(), projectIds);
    return EntryListings.applicants(
        stated.terms().applicants(),
        true,
        IntStream.range(0, market.applicantCount()).map(choices::count).max().orElse(0),
        (row, first, applicant) -> cells.fill(row, first, choices, applicant));
  }

  static boolean hasUnits(List<SupervisorSpec> supervisors) {
    return supervisors.stream().anyMatch(supervisor -> !unit(supervisor).isEmpty());
  }

  static String unit(SupervisorSpec supervisor) {
    return supervisor.unit() == SupervisorSpec.Unit.MONEY ? "" : supervisor.unit().words();
  }

  private static Listing rankings(StatedMarket stated, String[] projectIds) {
    Market market = stated.lists().drawn();
    Tiers rankings = stated.lists().rankings();
    int firstApplicant = projectIds.length;
    int no = firstApplicant + market.applicantCount();
    int firstRank = no + 1;
    int mostTiers = IntStream.range(0, projectIds.length).map(rankings::count).max().orElse(0);
    IntFunction<String> text =
        code -> {
          if (code >= no) {
            return code == no ? "no" : Integer.toString(code - firstRank + 1);
          }
          return code < firstApplicant
              ? projectIds[code]
              : CellText.write(market.applicantId(code - firstApplicant));
        };
    return new Listing(
        "rankings",
        List.of("project", "applicant", "rank"),
        Set.of("project", "applicant", "rank"),
        new CodedRows(
            firstRank + mostTiers,
            text,
            projectIds.length,
            sink -> {
              int[] row = new int[3];
              for (int project = 0; project < projectIds.length; project++) {
                row[0] = project;
                int[] ranked = rankings.lists().toArray(project);
                for (int index = 0; index < ranked.length; index++) {
                  row[1] = firstApplicant + ranked[index];
                  row[2] = firstRank + rankings.get(project, index);
                  sink.accept(row);
                }
                for (int refused : stated.refusals().toArray(project)) {
                  row[1] = firstApplicant + refused;
                  row[2] = no;
                  sink.accept(row);
                }
              }
            }));
  }

  /**
   * An id that is written many times: protected once, and copied to lie beside the others in
   * memory.
   */
  private static String cell(String id) {
    return String.valueOf(CellText.write(id).toCharArray());
  }
}
