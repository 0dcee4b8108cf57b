package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final Path SUMMER = Cli.EXAMPLES.resolve("summer");

  @TempDir Path work;

  @Test
  void inTheExampleLargestPlacesMoreAndSoDoesPooling() throws IOException {
    assertThat(Cli.run("solve", SUMMER, "--out", work).out())
        .contains("Placed 38 of 60", "misstating", "first call");
    assertThat(Cli.run("solve", SUMMER, "--out", work, "--goal", "largest").out())
        .contains("Placed 40 of 60", "Proven");
    assertThat(work.resolve("summary.json"))
        .content()
        .contains("\"bound\" : 40", "\"proven\" : true");
    long placesWithoutPooling =
        Cli.rows(SUMMER.resolve("supervisors.csv")).stream()
            .mapToLong(row -> Long.parseLong(row[1]) / 6000)
            .sum();
    assertThat(placesWithoutPooling).isLessThan(38);
  }

  @ParameterizedTest
  @ValueSource(strings = {"budgets", "regions", "classic", "mixed"})
  void theSavedMarketGivesTheSameOutcomeAgain(String kind) throws IOException {
    assertThat(
            Cli.run(
                    "generate",
                    work.resolve("in"),
                    "--applicants",
                    300,
                    "--kind",
                    kind,
                    "--seed",
                    5)
                .status())
        .isZero();
    Files.delete(work.resolve("in/rankings.csv"));
    assertThat(
            Cli.run(
                    "solve",
                    work.resolve("in"),
                    "--out",
                    work.resolve("a"),
                    "--order",
                    "lottery",
                    "--seed",
                    9)
                .err())
        .contains("There are no rankings");
    assertThat(Cli.run("solve", work.resolve("a/market"), "--out", work.resolve("b")).status())
        .isZero();
    for (String file :
        List.of(
            "assignments.csv",
            "cutoffs.csv",
            "funding.csv",
            "market/applicants.csv",
            "market/projects.csv",
            "market/rankings.csv")) {
      assertThat(work.resolve("b").resolve(file))
          .hasSameBinaryContentAs(work.resolve("a").resolve(file));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "run"})
  void badInputListsEveryFaultAndWritesNothing(String command) throws IOException {
    Files.writeString(
        work.resolve("applicants.csv"), "applicant,choice_1\nana,Corral\nbo,Coral\nbo,Coral\n");
    Files.writeString(
        work.resolve("projects.csv"), "project,capacity,supervisors\nCoral,2,Ng\nSolar,1,\n");
    Files.writeString(work.resolve("supervisors.csv"), "supervisor,budget\nNg,-5\n");
    Files.writeString(work.resolve("limits.csv"), "limit,projects\nlab,Coral\n");
    Cli result = Cli.run(command, work, "--out", work.resolve("out"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err().lines())
        .containsExactly(
            "applicants.csv, row 2, column choice_1: There is no project \"Corral\". Did you mean"
                + " \"Coral\"?",
            "applicants.csv, row 4, column applicant: The applicant \"bo\" is in row 3 too. Remove"
                + " one row, or give each its own id.",
            "limits.csv, row 1: It needs a column \"maximum\", but its headings are \"limit\" and"
                + " \"projects\". Add or rename a column. You can say what any column is, with"
                + " --column limits.ROLE=HEADING. The roles are limit, projects, maximum,"
                + " minimum, applicants, per, counts, ignore.",
            "projects.csv, row 3, column supervisors: Nobody pays for \"Solar\". Name a supervisor,"
                + " or set its cost to 0.",
            "supervisors.csv, row 2, column budget: The budget -5 is negative. Use 0 or more.",
            "5 faults. Nothing was written.");
    assertThat(work.resolve("out")).doesNotExist();
  }

  @Test
  void anOutcomeReplacesOnlyAnEarlierOutcome() throws IOException {
    Cli.run("generate", work.resolve("market"), "--applicants", 8);
    assertThat(Cli.run("solve", work.resolve("market"), "--out", work).err())
        .contains("would be overwritten");
    assertThat(Cli.run("generate", work.resolve("market"), "--applicants", 9).status())
        .isEqualTo(2);
    Cli.run("solve", SUMMER, "--out", work.resolve("out"));
    Cli.run("solve", work.resolve("market"), "--out", work.resolve("out"));
    assertThat(work.resolve("out/market/limits.csv")).doesNotExist();
    assertThat(Cli.rows(work.resolve("out/assignments.csv"))).hasSize(8);
  }

  @Test
  void withNothingStronglyStableTheAnswerIsNoAndTheFilesHoldTheCutoffOutcome() throws IOException {
    Cli result =
        Cli.run(
            "solve", Cli.EXAMPLES.resolve("paper/example-2"), "--out", work, "--goal", "strong");
    assertThat(result.status()).isEqualTo(1);
    assertThat(work.resolve("summary.json"))
        .content()
        .contains("\"search\" : \"none\"", "\"stability\" : \"cutoff\"");
    assertThat(Cli.rows(work.resolve("assignments.csv")).get(0))
        .containsExactly("a1", "p1", "2", "placed", "2", "choice");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "solve x --out y --goal best",
        "solve x --out y --time-limit -1",
        "run x --out y --round a",
        "sovle",
        "solve missing --out y"
      })
  void misuseExitsWithTwo(String line) {
    Cli result = Cli.run((Object[]) line.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).isNotBlank().doesNotContain("Exception");
  }

  @Test
  void generateTakesTheShapeOfItsMarket(@TempDir Path market) throws IOException {
    assertThat(
            Cli.run(
                    "generate",
                    market,
                    "--applicants",
                    30,
                    "--projects",
                    8,
                    "--choices",
                    2,
                    "--pool",
                    1)
                .status())
        .isZero();
    assertThat(Cli.rows(market.resolve("applicants.csv")))
        .hasSize(30)
        .allMatch(row -> row.length == 3);
    assertThat(Cli.rows(market.resolve("projects.csv")))
        .hasSize(8)
        .flatExtracting(row -> List.of(row[row.length - 1].replaceAll(":\\d+", "").split(";", -1)))
        .doesNotHaveDuplicates();
  }
}
