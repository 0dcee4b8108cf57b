package dev.cutoff.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.SavedSummary;
import dev.cutoff.files.report.Report;
import dev.cutoff.files.report.ReportHeading;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of an outcome, in a folder or a zip archive. */
public final class OutcomeFiles {
  private static final String MARKET = "market";
  private static final String STATED = "stated";

  private static final String FOR_EXCEL = "for-excel";
  private static final String REPORT = "report.html";
  private static final String WORKBOOK = "outcome.xlsx";
  private static final List<String> NAMES =
      List.of(
          "assignments.csv",
          "cutoffs.csv",
          "funding.csv",
          "bottlenecks.csv",
          REPORT,
          WORKBOOK,
          SavedSummary.NAME,
          MARKET,
          STATED,
          FOR_EXCEL);

  private static final Map<String, List<String>> OF_RULES =
      Map.of(
          "loads.csv",
          OutcomeListings.LOADS,
          "floors.csv",
          OutcomeListings.FLOORS,
          "groups.csv",
          OutcomeListings.GROUPS,
          "journal.csv",
          MoneyListings.JOURNAL,
          "topups.csv",
          MoneyListings.TOP_UPS);

  private OutcomeFiles() {}

  /** Refuses, before any work is done, a folder where writing would fail or destroy other files. */
  public static void checkTarget(Path folder) {
    SavedSummary earlier = SavedSummary.in(folder);
    Folders.checkFree(
        folder, earlier == null ? NAMES : earlier.wroteStated() ? List.of() : List.of(STATED));
  }

  /** The same, and refuses to write over the stated market that is being solved. */
  public static void checkTarget(Path folder, Path input) {
    checkTarget(folder);
    Path stated = folder.resolve(STATED);
    try {
      if (Files.exists(stated) && Files.exists(input) && Files.isSameFile(stated, input)) {
        throw new BadInput(
            input,
            "It is the market to be solved, and the outcome would overwrite it. Choose another"
                + " folder for the outcome.");
      }
    } catch (IOException failure) {
      throw BadInput.of(input, "read", failure);
    }
  }

  /** Writes the same files as one zip archive, and leaves the stream open. */
  public static void zip(Outcome outcome, OutputStream bytes) throws IOException {
    zip(outcome, ReportHeading.NONE, bytes);
  }

  /** The same, with a report that names its round. */
  public static void zip(Outcome outcome, ReportHeading heading, OutputStream bytes)
      throws IOException {
    zip(outcome, heading, null, bytes);
  }

  /** The same, with the tables once more as Excel opens them, unless that is null. */
  public static void zip(
      Outcome outcome, ReportHeading heading, @Nullable ExcelCsv excel, OutputStream bytes)
      throws IOException {
    Folders.zip(files(outcome, heading, excel), bytes);
  }

  /** Writes the outcome in place of any earlier one. */
  public static void write(Outcome outcome, Path folder) {
    write(outcome, ReportHeading.NONE, folder);
  }

  /** The same, with a report that names its round. */
  public static void write(Outcome outcome, ReportHeading heading, Path folder) {
    write(outcome, heading, null, folder);
  }

  /** The same, with the tables once more as Excel opens them, unless that is null. */
  public static void write(
      Outcome outcome, ReportHeading heading, @Nullable ExcelCsv excel, Path folder) {
    checkTarget(folder);
    List<OutputFile> files = files(outcome, heading, excel);
    // The slow ones start first, so that no core is left with one at the end.
    files.sort(Comparator.comparing(file -> !List.of(WORKBOOK, REPORT).contains(file.path())));
    Map<Boolean, List<String>> byOwnership =
        OF_RULES.keySet().stream().collect(Collectors.partitioningBy(name -> isOwn(folder, name)));
    Folders.checkFree(
        folder,
        files.stream()
            .map(OutputFile::path)
            .filter(requireNonNull(byOwnership.get(false))::contains)
            .toList());
    Folders.write(
        folder,
        files,
        Stream.of(
                Arrays.stream(Table.values())
                    .flatMap(
                        table ->
                            Stream.of(MARKET, STATED)
                                .map(part -> part + "/" + table.plural() + ".csv")),
                Stream.concat(NAMES.stream(), OF_RULES.keySet().stream())
                    .filter(name -> name.endsWith(".csv"))
                    .map(name -> FOR_EXCEL + "/" + name),
                requireNonNull(byOwnership.get(true)).stream())
            .flatMap(Function.identity())
            .toList());
  }

  /** Not every outcome has these tables, so someone may have put a file of their own there. */
  private static boolean isOwn(Path folder, String name) {
    byte[] headings = String.join(",", requireNonNull(OF_RULES.get(name))).getBytes(UTF_8);
    if (!Files.isRegularFile(folder.resolve(name))) {
      return false;
    }
    try (InputStream bytes = Files.newInputStream(folder.resolve(name))) {
      return Arrays.equals(bytes.readNBytes(headings.length), headings);
    } catch (IOException failure) {
      throw BadInput.of(folder.resolve(name), "read", failure);
    }
  }

  private static List<OutputFile> files(
      Outcome outcome, ReportHeading heading, @Nullable ExcelCsv excel) {
    Standings standings = new Standings(outcome.allocation());
    List<Bottleneck> bottlenecks = Bottleneck.of(standings);
    List<Listing> tables =
        Stream.concat(
                Stream.of(
                    OutcomeListings.cutoffs(standings),
                    OutcomeListings.funding(outcome),
                    OutcomeListings.bottlenecks(
                        bottlenecks, outcome.market().constraints().isItemised())),
                OutcomeListings.ofRules(outcome).stream())
            .toList();
    Optional<MoneyListings> money =
        Optional.of(outcome)
            .filter(any -> outcome.market().constraints().hasMoney())
            .map(MoneyListings::new);
    List<Listing> journal = money.map(own -> own.journal(true)).stream().toList();
    List<OutputFile> files = new ArrayList<>();
    files.add(
        Workbooks.of(
            WORKBOOK,
            Stream.of(
                    List.of(
                        OutcomeListings.summary(outcome),
                        OutcomeListings.namedAssignments(outcome),
                        OutcomeListings.spending(outcome)),
                    tables,
                    journal,
                    money.map(MoneyListings::totals).orElse(List.of()))
                .flatMap(List::stream)
                .toList()));
    files.addAll(
        MarketListings.asCsv(outcome.market(), MARKET + "/", outcome.stated(), STATED + "/"));
    files.add(new OutputFile(SavedSummary.NAME, bytes -> SummaryJson.write(outcome, bytes)));
    files.add(OutcomeListings.assignments(outcome).asCsv(""));
    tables.forEach(table -> files.add(table.asCsv("")));
    money.ifPresent(own -> files.add(own.journal(false).asCsv("")));
    if (excel != null) {
      Stream.of(List.of(OutcomeListings.namedAssignments(outcome)), tables, journal)
          .flatMap(List::stream)
          .forEach(table -> files.add(excel.of(table, FOR_EXCEL + "/")));
    }
    files.add(
        new OutputFile(
            REPORT,
            bytes ->
                bytes.write(
                    new Report(outcome, standings, bottlenecks, heading).page().getBytes(UTF_8))));
    return files;
  }
}
