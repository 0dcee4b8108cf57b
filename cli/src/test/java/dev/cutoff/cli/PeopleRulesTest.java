package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Teams, quotas, loads and rooms, from files to files. */
class PeopleRulesTest {
  private static final Path THESES = Cli.EXAMPLES.resolve("theses");
  private static final Path CAPSTONE = Cli.EXAMPLES.resolve("capstone");

  @TempDir Path work;

  @Test
  void targetsChooseTheGoalAndEvenTheLoads() throws IOException {
    Cli result = Cli.run("solve", THESES, "--out", work);

    assertThat(result.err())
        .contains("This run uses the goal best", "The objective is even loads")
        .doesNotContain("no choices");
    assertThat(Cli.rows(work.resolve("loads.csv")))
        .map(row -> row[0] + " " + row[1])
        .containsExactly("Quill 3", "Rook 3", "Sage 3");
    assertThat(work.resolve("report.html")).content().contains("Quill", "<svg");
    assertThat(Cli.run("solve", THESES, "--out", work, "--objective", "total").out())
        .contains("--objective even");
    assertThat(Cli.run("solve", THESES, "--out", work, "--goal", "cutoff").err())
        .contains("--goal best");
  }

  @ParameterizedTest
  @ValueSource(strings = {"theses", "capstone"})
  void anOutcomeCanBeExplainedVerifiedAndSolvedAgain(String example) {
    Path market = Cli.EXAMPLES.resolve(example);
    Path first = work.resolve("first");
    assertThat(Cli.run("check", market).status()).isZero();
    assertThat(Cli.run("solve", market, "--out", first).status()).isZero();
    assertThat(Cli.run("solve", first.resolve("stated"), "--out", work.resolve("again")).status())
        .isZero();
    assertThat(Cli.run("solve", market, "--out", work.resolve("later"), "--after", first).status())
        .isZero();

    assertThat(work.resolve("again/assignments.csv"))
        .hasSameBinaryContentAs(first.resolve("assignments.csv"));
    assertThat(Cli.run("compare", first, work.resolve("again")).status()).isZero();
    assertThat(Cli.run("compare", market).out()).contains("best", "Left out");
    assertThat(
            Cli.run("explain", first, "--applicant", example.equals("theses") ? "t03" : "c03")
                .out())
        .contains(example.equals("theses") ? "requirement" : "rover");
  }

  @Test
  void anAttributeThatNoRuleNamesIsNotKept() throws IOException {
    for (String table : List.of("applicants", "projects", "rooms")) {
      Files.copy(CAPSTONE.resolve(table + ".csv"), work.resolve(table + ".csv"));
    }
    Cli.run("solve", work, "--out", work.resolve("out"));

    assertThat(work.resolve("out/stated/applicants.csv"))
        .content()
        .contains("robots")
        .doesNotContain("Mechanics");
  }

  @Test
  void indifferentApplicantsAreSpread() throws IOException {
    Files.writeString(
        work.resolve("applicants.csv"),
        IntStream.range(0, 12)
            .mapToObj(number -> "s" + number + ",A;B\n")
            .collect(Collectors.joining("", "applicant,choice_1\n", "")));
    Files.writeString(work.resolve("projects.csv"), "project,capacity\nA,12\nB,12\n");
    Cli.run("solve", work, "--out", work.resolve("out"), "--spread");

    assertThat(Cli.rows(work.resolve("out/cutoffs.csv")))
        .map(row -> row[2])
        .containsExactly("6", "6");
    assertThat(
            Cli.run("solve", work, "--out", work.resolve("out"), "--spread", "--goal", "cutoff")
                .err())
        .contains("leave --spread out");
  }

  @Test
  void aGlasgowFileKeepsItsLowerQuotasAndTargets() throws IOException {
    String instance =
        "3 2 2\n1 1 2\n2 1 2\n3 1\n1: 0: 3: 1\n2: 1: 2: 2\n1: 0: 1: 3:\n2: 1: 2: 2:\n";
    Files.writeString(work.resolve("in.txt"), instance);
    assertThat(
            Cli.run(
                    "convert",
                    work.resolve("in.txt"),
                    "--format",
                    "spa-quotas",
                    "--to",
                    "spa-quotas",
                    "--out",
                    work.resolve("again.txt"))
                .status())
        .isZero();
    Cli.run(
        "solve", work.resolve("again.txt"), "--format", "spa-quotas", "--out", work.resolve("out"));

    assertThat(Cli.rows(work.resolve("out/assignments.csv")))
        .map(row -> row[1])
        .containsExactly("2", "2", "1");
    assertThat(Cli.rows(work.resolve("out/loads.csv")))
        .map(row -> row[3])
        .containsExactly("1", "2");
  }
}
