package dev.cutoff.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.files.report.Report;
import dev.cutoff.files.report.ReportHeading;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the files of an outcome hold. The reasons are worked out only if a wanted file may need
 * them.
 */
final class OutcomeContents {
  static final String FOR_EXCEL = "for-excel";

  private final Outcome outcome;
  private final Set<OutcomePart> wanted;
  private final List<OutputFile> files = new ArrayList<>();

  private OutcomeContents(Outcome outcome, Set<OutcomePart> wanted) {
    this.outcome = outcome;
    this.wanted = wanted;
  }

  /** The slow ones come first, so that no core is left with one at the end. */
  static List<OutputFile> of(
      Outcome outcome, ReportHeading heading, @Nullable ExcelCsv excel, Set<OutcomePart> wanted) {
    OutcomeContents contents = new OutcomeContents(outcome, wanted);
    if (!EnumSet.of(
            OutcomePart.ASSIGNMENTS, OutcomePart.SUMMARY, OutcomePart.MARKET, OutcomePart.STATED)
        .containsAll(wanted)) {
      contents.addExplained(heading, excel);
    }
    contents.addPlain(excel);
    return contents.files;
  }

  private void addPlain(@Nullable ExcelCsv excel) {
    if (wanted.contains(OutcomePart.MARKET) || wanted.contains(OutcomePart.STATED)) {
      MarketListings.asCsv(
              outcome.market(),
              OutcomePart.MARKET.path() + "/",
              outcome.stated(),
              OutcomePart.STATED.path() + "/")
          .forEach(this::addIfWanted);
    }
    addIfWanted(
        new OutputFile(OutcomePart.SUMMARY.path(), bytes -> SummaryJson.write(outcome, bytes)));
    if (addIfWanted(OutcomeListings.assignments(outcome).asCsv("")) && excel != null) {
      files.add(excel.of(OutcomeListings.namedAssignments(outcome), FOR_EXCEL + "/"));
    }
  }

  private void addExplained(ReportHeading heading, @Nullable ExcelCsv excel) {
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
    addIfWanted(
        Workbooks.of(
            OutcomePart.WORKBOOK.path(),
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
    addIfWanted(
        new OutputFile(
            OutcomePart.REPORT.path(),
            bytes ->
                bytes.write(
                    new Report(outcome, standings, bottlenecks, heading).page().getBytes(UTF_8))));
    tables.forEach(table -> addTable(table, table, excel));
    money.ifPresent(own -> addTable(own.journal(false), journal.get(0), excel));
  }

  private void addTable(Listing plain, Listing named, @Nullable ExcelCsv excel) {
    if (addIfWanted(plain.asCsv("")) && excel != null) {
      files.add(excel.of(named, FOR_EXCEL + "/"));
    }
  }

  private boolean addIfWanted(OutputFile file) {
    return wanted.stream().anyMatch(part -> file.path().startsWith(part.path())) && files.add(file);
  }
}
