package dev.cutoff.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.funding.EgalitarianFunding;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.files.read.SavedOutcome;
import dev.cutoff.files.report.ReportHeading;
import dev.cutoff.files.sheet.CsvSheet;
import dev.cutoff.files.write.ExcelCsv;
import dev.cutoff.files.write.OutcomeFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextStaysTextTest {
  private static final List<String> AWKWARD =
      List.of(
          "=1+1",
          "+SUM(A1)",
          "-2",
          "@cmd",
          "'=quoted",
          "<script>alert(1)</script>",
          "a;b",
          "c:2",
          "c",
          "\"d\"",
          "12.0",
          "two  spaces",
          "e\u0301",
          "N/A",
          "Total",
          "1,5",
          "choice_1",
          "x [y]",
          "x;=1+1",
          "y;'@z");

  @TempDir Path folder;

  @Test
  void awkwardIdsAreNeitherFormulasNorMarkupAndReadBackTheSame() throws IOException {
    List<Weighted> everyone =
        AWKWARD.stream()
            .map(
                id ->
                    new Weighted(
                        id, id.length() % 2 == 0 ? BigDecimal.ONE : new BigDecimal("1.250")))
            .toList();
    MarketSpec spec =
        new MarketSpec(
            AWKWARD.stream()
                .map(
                    id ->
                        new ApplicantSpec(new Person(id, id, ""), null, RankedList.strict(AWKWARD)))
                .toList(),
            AWKWARD.stream()
                .map(id -> new ProjectSpec(id, id, 1, new BigDecimal("1.125"), everyone))
                .toList(),
            List.of(),
            AWKWARD.stream().map(id -> new SupervisorSpec(id, new BigDecimal("0.875"))).toList(),
            List.of(new LimitSpec("=limit", BigDecimal.valueOf(99), everyone)));
    assertThat(MarketCheck.of(spec)).isEmpty();
    Outcome outcome = write(Frozen.of(spec, FreezeOptions.DEFAULT).market());

    SavedOutcome saved = SavedOutcome.read(folder, notice -> {});
    assertThat(saved.market().applicants()).isEqualTo(outcome.market().applicants());
    assertThat(Saved.plain(saved.market().toSpec())).isEqualTo(Saved.plain(spec));
    assertThat(saved.matching()).isEqualTo(outcome.matching());
    try (Stream<Path> files = Files.walk(folder)) {
      files
          .filter(file -> file.toString().endsWith(".csv"))
          .forEach(
              file ->
                  CsvSheet.open(InputFile.of(file), ReadOptions.DEFAULT)
                      .read(
                          row -> {
                            assertThat(IntStream.range(0, row.width()).mapToObj(row::raw))
                                .as(file.toString())
                                .noneMatch(cell -> cell.matches("[=+@-].*"));
                            return true;
                          }));
    }
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .doesNotContain("<script", "src=", "http://", "https://")
        .contains("&lt;script&gt;");
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(folder.resolve("outcome.xlsx").toFile())) {
      assertThat(
              workbook.findSheet("assignments").orElseThrow().read().stream()
                  .skip(1)
                  .map(row -> row.getCell(0)))
          .allMatch(cell -> cell.getType() == CellType.STRING)
          .extracting(cell -> cell.asString())
          .isEqualTo(AWKWARD);
    }
  }

  @ParameterizedTest
  @ValueSource(chars = {',', ';'})
  void noCellIsAFormulaWhereverASpreadsheetSplits(char separator) throws IOException {
    List<String> ids = List.of("x;=1+1", "y,+cmd", "Zoë", "007");
    Outcome outcome =
        write(
            Frozen.of(
                    new MarketSpec(
                        ids.stream()
                            .map(
                                id ->
                                    new ApplicantSpec(
                                            new Person(id, "", ""),
                                            null,
                                            RankedList.strict(List.of(id)))
                                        .withStatement("Dear all\n=1+1\n- a list"))
                            .toList(),
                        ids.stream()
                            .map(
                                id ->
                                    new ProjectSpec(
                                        id,
                                        "",
                                        1,
                                        new BigDecimal("2.5"),
                                        List.of(new Weighted("Ng", BigDecimal.ONE))))
                            .toList(),
                        List.of(),
                        List.of(new SupervisorSpec("Ng", BigDecimal.TEN)),
                        List.of()),
                    FreezeOptions.DEFAULT)
                .market());
    byte[] forPrograms = Files.readAllBytes(folder.resolve("assignments.csv"));
    OutcomeFiles.write(
        outcome,
        ReportHeading.NONE,
        separator == ',' ? ExcelCsv.COMMA : ExcelCsv.SEMICOLON,
        folder);

    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
        // A spreadsheet heeds a quotation mark only at the start of its own cells.
        assertThat(
                Files.readString(file)
                    .replaceAll("(?<=^|[\\n" + separator + "])\"([^\"]|\"\")*\"", "")
                    .split("[\\n" + separator + "]"))
            .as(file.toString())
            .noneMatch(cell -> cell.matches("(?s)([=+@]|-\\S).*"));
      }
    }
    assertThat(folder.resolve("assignments.csv")).hasBinaryContent(forPrograms);
    assertThat(Files.readString(folder.resolve("for-excel/funding.csv")))
        .startsWith("\ufeffsupervisor" + separator)
        .contains(
            "Zoë" + separator + (separator == ',' ? "2.50" : "2,50"),
            "\"=\"\"007\"\"\"",
            "\"=\"\"5/2\"\"\"");

    OutcomeFiles.write(outcome, folder);
    assertThat(folder.resolve("for-excel")).isEmptyDirectory();
  }

  @Test
  void theReportOfALargeMarketStaysSmall() throws IOException {
    write(RandomMarkets.generated(Recipe.of(Recipe.Kind.BUDGETS, 8_000, 1)));
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(1 << 20);
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("These are the first 300 of 2,000. All are in cutoffs.csv.");
  }

  private Outcome write(Market market) {
    Matching matching = Descent.run(market, new FlowOracle(market.constraints()));
    Outcome outcome =
        new Outcome(
            market,
            new RunOptions(Goal.CUTOFF, Duration.ZERO, FreezeOptions.DEFAULT),
            matching,
            Audit.of(market, matching).level(),
            null,
            EgalitarianFunding.of(market.constraints(), matching.headCounts(market.projectCount())),
            List.of());
    OutcomeFiles.write(outcome, folder);
    return outcome;
  }
}
