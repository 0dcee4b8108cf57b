package dev.cutoff.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.sheet.Sheet;
import dev.cutoff.files.sheet.Workbook;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Funds, merit, the journal and top-ups, from files to files. */
class ScholarshipsTest {
  private static final Path EXAMPLE = Cli.EXAMPLES.resolve("scholarships");

  @TempDir Path work;

  private Path copy() throws IOException {
    Path market = Files.createDirectory(work.resolve("market"));
    try (Stream<Path> files = Files.list(EXAMPLE)) {
      for (Path file : files.toList()) {
        Files.copy(file, market.resolve(file.getFileName()));
      }
    }
    return market;
  }

  private static void edit(Path file, String from, String to) throws IOException {
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  private static List<String> journal(Path outcome) throws IOException {
    return Files.readAllLines(outcome.resolve("journal.csv"));
  }

  @Test
  void theJournalHasEachBillWithItsAccountAndTheWorkbookNamesAndTotals() throws IOException {
    assertThat(Cli.run("solve", EXAMPLE, "--out", work, "--order", "merit").out())
        .contains(
            "shared funds pay 8000.00, supervisors' own funds pay 2000.00 and supervisors' budgets"
                + " pay 7500.00");
    assertThat(journal(work))
        .startsWith("payer,applicant,project,amount,account")
        .contains(
            "Faculty,v2,tides,2000.00,9000",
            "Sage,,fossils,500.00,4300",
            "Fern grant,v3,fossils,2000.00,4310")
        .hasSize(12);
    Map<String, Sheet> sheets =
        Workbook.open(InputFile.of(work.resolve("outcome.xlsx")), ReadOptions.Limits.DEFAULT);
    assertThat(text(sheets.get("journal"))).contains("Dr Rook|Ada Example|Comet tails");
    assertThat(text(sheets.get("payers"))).contains("Faculty||fund||9000|10000|8000|2000");
    assertThat(text(sheets.get("accounts"))).contains("4100|3500", "9000|8000");
    assertThat(work.resolve("report.html"))
        .content()
        .contains("Funds and what they pay", "exactly 50% of a place");
  }

  private static String text(Sheet sheet) {
    StringBuilder all = new StringBuilder();
    sheet.read(
        row ->
            all.append(
                    IntStream.range(0, row.width())
                        .mapToObj(row::text)
                        .map(cell -> cell.replace(".00", ""))
                        .collect(joining("|", "", "\n")))
                != null);
    return all.toString();
  }

  @Test
  void aReasonNamesWhoCouldTakeTheTopUpAndAnApplicantSeesNoMoney() {
    Cli.run("solve", EXAMPLE, "--out", work, "--order", "merit");
    assertThat(Cli.run("explain", work, "--applicant", "v5").out())
        .contains("1500.00 more for Dr Quill would pay for you");
    assertThat(Cli.run("bottlenecks", work).out())
        .startsWith("1500.00 more for Dr Quill would fund the next place at \"bees\"");
    assertThat(Cli.run("explain", work, "--applicant", "v5", "--for-applicant").out())
        .contains("no funded place was left")
        .doesNotContain("Quill", "00", "grant", "Faculty");
    assertThat(Cli.run("verify", EXAMPLE, work.resolve("assignments.csv")).out())
        .startsWith("cutoff");
  }

  @Test
  void checkAndTheRunSayWhomTheRowsAffect() {
    for (Cli result :
        List.of(Cli.run("check", EXAMPLE), Cli.run("solve", EXAMPLE, "--out", work))) {
      assertThat(result.out()).contains("4 applicants would have another result", "--order merit");
    }
    assertThat(Cli.run("solve", EXAMPLE, "--out", work, "--order", "merit").out())
        .doesNotContain("another result");
    assertThat(Cli.run("solve", EXAMPLE, "--out", work, "--goal", "largest").err())
        .contains("cannot honour the funds", "--goal cutoff or best");
  }

  @Test
  void anAppealKeepsWhatIsBookedAndASecondPassChangesNothing() throws IOException {
    Path market = copy();
    Path first = work.resolve("first");
    Path second = work.resolve("second");
    Cli.run("solve", market, "--out", first, "--order", "merit");
    edit(market.resolve("supervisors.csv"), "Rook,3500", "Rook,9000");
    edit(market.resolve("supervisors.csv"), "Quill,5000", "Quill,6500");
    Cli.run("solve", market, "--out", second, "--order", "merit", "--after", first);
    assertThat(Cli.run("compare", first, second).out())
        .contains("3 with another amount", "Rook for v2 at tides: 1000.00 -> 500.00");

    assertThat(passKeepingPayments(market, first, second))
        .contains("2 new, 0 gone, and 0 with another amount");
    assertThat(journal(second)).containsAll(journal(first));
    assertThat(passKeepingPayments(market, second, second))
        .contains("No line of the journal changes");
    assertThat(Cli.run("solve", market, "--out", second, "--keep-payments").err())
        .contains("Add --after OUTCOME");
  }

  @Test
  void anOutcomeFromBeforeThereWereJournalsCanBeKept() throws IOException {
    Path summer = Cli.EXAMPLES.resolve("summer");
    Path first = work.resolve("first");
    Cli.run("solve", summer, "--out", first);
    List<String> booked = journal(first);
    Files.delete(first.resolve("journal.csv"));
    Cli.run("solve", summer, "--out", work.resolve("second"), "--after", first, "--keep-payments");
    assertThat(journal(work.resolve("second")))
        .hasSizeGreaterThan(5)
        .containsExactlyInAnyOrderElementsOf(booked);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cutoff", "best"})
  void topupWritesWhatSolveGivesWithItsTopUps(String goal) throws IOException {
    Path market = copy();
    Path found = work.resolve("found");
    assertThat(
            Cli.run(
                    "topup",
                    market,
                    "--amount",
                    "6,000",
                    "--order",
                    "merit",
                    "--goal",
                    goal,
                    "--out",
                    found)
                .out())
        .contains("ways tried, and a better one may exist", "2000.00 for Faculty");
    for (String[] topUp : Cli.rows(found.resolve("topups.csv"))) {
      Path file = market.resolve(topUp[0].equals("Faculty") ? "funds.csv" : "supervisors.csv");
      String budget =
          Cli.rows(file).stream()
              .filter(row -> row[0].equals(topUp[0]))
              .findFirst()
              .orElseThrow()[1];
      edit(
          file,
          topUp[0] + "," + budget,
          topUp[0] + "," + new BigDecimal(budget).add(new BigDecimal(topUp[1])));
    }
    List<String> promised = journal(found);
    Cli.run("solve", market, "--order", "merit", "--goal", goal, "--out", found);
    assertThat(journal(found)).isEqualTo(promised);
    assertThat(found.resolve("topups.csv")).doesNotExist();
  }

  @Test
  void topupSaysWhenItIsProvenAndRefusesWhatIsNoAmount() {
    assertThat(Cli.run("topup", EXAMPLE, "--amount", "100000", "--out", work).out())
        .contains("Proven");
    assertThat(Cli.run("topup", EXAMPLE, "--amount", "1", "--out", work).out())
        .contains("No way was found");
    assertThat(Cli.run("topup", EXAMPLE, "--amount", "lots", "--out", work).err())
        .contains("--amount is \"lots\"");
  }

  @Test
  void byCountsGroupsAndKeepsTheColumnOutOfTheMarkets() throws IOException {
    Path market = copy();
    edit(market.resolve("funds.csv"), "fee=home", "");
    Path out = work.resolve("out");
    Cli.run("solve", market, "--out", out, "--order", "merit", "--by", "Fee");
    assertThat(out.resolve("groups.csv"))
        .content()
        .contains("Fee,home,5,3,3,1.00", "Fee,overseas,2,1,1,1.00");
    assertThat(out.resolve("stated/applicants.csv")).content().doesNotContain("overseas");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("(other values)")
        .doesNotContain("overseas");
    assertThat(Cli.run("solve", market, "--out", out, "--by", "gender").err())
        .contains("No applicant has a value under \"gender\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2000,Sage|2000,Sgae|funds.csv, row 3|Sgae",
        "50%|150%|funds.csv, row 2|above 100%",
        "50%|0.5|funds.csv, row 2|is no share",
        "fee=home,|fee=home,60%|funds.csv, row 3|can add up to 110%",
        "fee=home|fee=hme|Warning|can pay for nobody"
      })
  void badFundsAreNamedWithTheirPlace(String from, String to, String place, String words)
      throws IOException {
    Path market = copy();
    edit(market.resolve("funds.csv"), from, to);
    Cli result = Cli.run("solve", market, "--out", work.resolve("out"));
    assertThat(result.out() + result.err()).contains(place, words);
    assertThat(result.status() == 0).isEqualTo(place.equals("Warning"));
  }

  @Test
  void anOfficesOwnHeadingsGiveTheSameJournal() throws IOException {
    Path market = copy();
    Cli.run("solve", market, "--out", work.resolve("plain"));
    Files.delete(market.resolve("funds.csv"));
    Files.writeString(
        market.resolve("Grants.csv"),
        "Grant name;Amount (£);Held by;Restricted to;Share;Cost centre\n"
            + "Faculty;£10,000;-;all;50 %;9000\n"
            + "Fern grant;£2,000;Dr Sage;Fee = Home;;4310\n");
    edit(market.resolve("applicants.csv"), "extra_cost", "Additional cost (£)");
    edit(market.resolve("projects.csv"), "fixed_cost", "Set-up cost");
    assertThat(Cli.run("solve", market, "--out", work.resolve("own"), "--decimal", "point").err())
        .doesNotContain("Warning");
    assertThat(journal(work.resolve("own"))).isEqualTo(journal(work.resolve("plain")));
  }

  @Test
  void fundsAloneCanPayAndATableOfBudgetsCalledFundsIsStillTheSupervisors() throws IOException {
    Path market = Files.createDirectory(work.resolve("market"));
    Path out = work.resolve("out");
    Files.writeString(
        market.resolve("applicants.csv"), "applicant,choice_1\nana,reef\nben,reef\ncy,reef\n");
    Files.writeString(market.resolve("projects.csv"), "project,capacity,cost\nreef,3,100\n");
    Files.writeString(market.resolve("funds.csv"), "fund,budget\nGift,250\n");
    assertThat(Cli.run("solve", market, "--out", out).out())
        .contains("Placed 2 of 3", "shared funds pay 200.00");
    assertThat(Cli.run("bottlenecks", out).out()).startsWith("50.00 more for Gift");

    Files.writeString(
        market.resolve("projects.csv"), "project,capacity,cost,funders\nreef,3,100,Gift\n");
    assertThat(Cli.run("solve", market, "--out", out).out())
        .contains("Placed 2 of 3")
        .doesNotContain("shared funds");
    assertThat(out.resolve("funding.csv")).content().contains("Gift,reef,200.00");
  }

  private static String passKeepingPayments(Path market, Path after, Path out) {
    return Cli.run(
            "solve", market, "--out", out, "--order", "merit", "--after", after, "--keep-payments")
        .out();
  }
}
