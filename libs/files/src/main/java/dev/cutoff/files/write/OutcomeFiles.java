package dev.cutoff.files.write;

import dev.cutoff.core.outcome.Bottleneck;

import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The files of an outcome, in a folder or a zip archive. */
public final class OutcomeFiles {
  /** The folder of the strict market. */
  public static final String MARKET = "market";

  public static final String ASSIGNMENTS = "assignments.csv";

  private static final List<String> NAMES =
      List.of(ASSIGNMENTS, "cutoffs.csv", "funding.csv", "bottlenecks.csv", MARKET);

  private OutcomeFiles() {}

  /** Refuses, before any work is done, a folder where writing would fail or destroy other files. */
  public static void checkTarget(Path folder) {
    Folders.checkWritable(folder);
    if (!Files.exists(folder.resolve(SummaryJson.NAME))) {
      for (String name : NAMES) {
        if (Files.exists(folder.resolve(name))) {
          throw new BadInput(
              folder.resolve(name),
              "It would be overwritten, and is not part of an earlier outcome. Choose another"
                  + " folder with --out.");
        }
      }
    }
  }

  /** Writes the outcome in place of any earlier one. */
  public static void write(Outcome outcome, Path folder) {
    checkTarget(folder);
    Folders.write(
        folder,
        files(outcome),
        Arrays.stream(Table.values())
            .map(table -> MARKET + "/" + table.plural() + ".csv")
            .toList());
  }

  private static List<OutputFile> files(Outcome outcome) {
    Standings standings = new Standings(outcome.market(), outcome.matching());
    List<OutputFile> files = new ArrayList<>();
    MarketListings.of(outcome.market()).forEach(listing -> files.add(listing.asCsv(MARKET + "/")));
    files.add(new OutputFile(SummaryJson.NAME, bytes -> SummaryJson.write(outcome, bytes)));
    Stream.of(
            OutcomeListings.assignments(outcome),
            OutcomeListings.cutoffs(standings),
            OutcomeListings.funding(outcome), OutcomeListings.bottlenecks(Bottleneck.of(standings)))
        .forEach(listing -> files.add(listing.asCsv("")));
    return files;
  }
}
