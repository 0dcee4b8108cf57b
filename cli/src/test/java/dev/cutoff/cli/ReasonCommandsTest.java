package dev.cutoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReasonCommandsTest {
  @TempDir Path work;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a1,p1 a2,p2 | 0 | strong | ",
        "a1,p2 a3,p3 | 0 | cutoff | \"a1\", 2nd in line at \"p1\", could move there from \"p2\".",
        "a1,p3 a2,p1 | 1 | weak | \"a1\", 1st in line at \"p2\", could move there from \"p3\".",
        "a1,p2 | 1 | fair | \"p1\" could take one more, and \"a2\" is waiting.",
        "a1,p1 a3,p3 | 1 | unfair | \"a2\" would rather be at \"p1\", which ranks them above"
            + " \"a1\", who is placed there.",
        "a1,p1 a2,p2 a3,p3 | 1 | infeasible | s is 1.00 short for \"p3\" and any other places that"
            + " nobody else can pay for."
      })
  void verifyGivesTheLevelAndTheEvidence(String pairs, int status, String level, String evidence)
      throws IOException {
    Path byHand =
        Files.writeString(
            work.resolve("by-hand.csv"), "Student,Project\n" + pairs.replace(' ', '\n'));
    Cli result = Cli.run("verify", Cli.EXAMPLES.resolve("paper/example-4"), byHand);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.out().lines().limit(2))
        .containsExactlyElementsOf(evidence == null ? List.of(level) : List.of(level, evidence));
    assertThat(
            Cli.run("verify", Cli.EXAMPLES.resolve("paper/example-4"), byHand, "--level", level)
                .status())
        .isZero();
  }

  @Test
  void theReportIsNamedAfterItsInputUnlessATitleIsGiven() {
    Path summer = Cli.EXAMPLES.resolve("summer");
    Cli.run("solve", summer, "--out", work);
    assertThat(work.resolve("report.html"))
        .content(UTF_8)
        .contains("<h1>summer</h1>")
        .doesNotContain("Amounts in");
    Cli.run("solve", summer, "--out", work, "--title", "Summer 2027", "--currency", "EUR");
    assertThat(work.resolve("report.html"))
        .content(UTF_8)
        .contains("<h1>Summer 2027</h1>", "Amounts in EUR");
  }

  @Test
  void explainAndBottlenecksNameTheMissingMoney() {
    Cli.run("solve", Cli.EXAMPLES.resolve("paper/example-1"), "--out", work);
    assertThat(Cli.run("explain", work, "--applicant", "A1").out().lines())
        .containsExactly(
            "Not placed.",
            "1st choice, \"p2\": it took 1 applicant whom it ranks above you, and is full. Of those"
                + " it did not take, none comes before you.",
            "2nd choice, \"p1\": 0.80 more for s1 would pay for the next applicant. Of"
                + " those it did not take, none comes before you.");
    assertThat(Cli.run("explain", work, "--applicant", "A1", "--for-applicant").out().lines())
        .containsExactly(
            "Not placed.",
            "1st choice, \"p2\": it took an applicant whom it ranks above you, and is full.",
            "2nd choice, \"p1\": no funded place was left.");
    assertThat(Cli.run("bottlenecks", work).out().lines())
        .containsExactly(
            "0.80 more for s1 would fund the next place at \"p1\". 2 applicants wait on the money"
                + " of s1 and s2.");
    assertThat(Cli.run("explain", work, "--applicant", "a7").err())
        .contains("Did you mean \"a1\"?");
  }

  @Test
  void compareShowsWhoMoved() {
    Path market = Cli.EXAMPLES.resolve("paper/project-proposing");
    Cli.run("solve", market, "--out", work.resolve("a"));
    Cli.run("solve", market, "--out", work.resolve("b"), "--goal", "applicants");
    assertThat(Cli.run("compare", work.resolve("a"), work.resolve("b")).out().lines())
        .contains(
            "First choices: 0 -> 2",
            "2 moved up. Nobody lost their place or moved down.",
            "a1 moved up: p2 (2nd choice) -> p1 (1st choice)");
  }
}
