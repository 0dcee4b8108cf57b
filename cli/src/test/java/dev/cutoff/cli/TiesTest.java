package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Ada likes both projects equally and Bo only one, so a draw that sends Ada there wastes a place.
 */
class TiesTest {
  @TempDir Path market;
  @TempDir Path out;
  private int unluckySeed;

  @BeforeEach
  void solveWithAnUnluckyDraw() throws IOException {
    Files.writeString(market.resolve("projects.csv"), "project,capacity\nreef,1\nsolar,1\n");
    Files.writeString(
        market.resolve("applicants.csv"),
        "applicant,score,choice_1\nada,2,reef;solar\nbo,1,reef\n");
    while (unluckySeed < 20 && !solve().out().contains("Placed 1 of 2")) {
      unluckySeed++;
    }
  }

  @Test
  void theCostOfTheLotteryIsToldEverywhere() {
    String advice = "At least 1 more can be placed";
    assertThat(solve().out()).contains(advice);
    assertThat(Cli.run("check", market, "--seed", unluckySeed).out()).contains(advice);
    assertThat(out.resolve("report.html")).content().contains(advice);
    assertThat(out.resolve("summary.json")).content().contains(advice);
  }

  @Test
  void theBestPlacesBothAndVerifiesAsStated() {
    assertThat(solve("--goal=best", "--objective=worst").out()).contains("Placed 2 of 2", "Proven");
    Path assignments = out.resolve("assignments.csv");
    assertThat(assignments)
        .hasContent(
            """
            applicant,project,choice,status,stated_choice,basis
            ada,solar,1,placed,1,choice
            bo,reef,1,placed,1,choice
            """);
    assertThat(out.resolve("summary.json"))
        .content()
        .containsIgnoringWhitespaces("\"objective\":\"worst\",\"bound\":2,\"proven\":true");
    assertThat(out.resolve("report.html")).content().contains("joint 1st", "objective worst");
    Cli drawn = Cli.run("verify", market, assignments, "--seed", unluckySeed);
    assertThat(drawn.status()).isEqualTo(Exit.NO);
    assertThat(drawn.err()).contains("--as-stated");
    assertThat(
            Cli.run("verify", market, assignments, "--seed", unluckySeed, "--as-stated").status())
        .isZero();
  }

  @Test
  void anObjectiveNeedsTheGoalBest() {
    assertThat(solve("--objective=firsts").err()).contains("This run uses the goal best");
    Cli result = solve("--objective=firsts", "--goal=cutoff");
    assertThat(result.status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(result.err()).contains("Add --goal best");
  }

  @Test
  void anEditedStatedMarketIsNotExplained() throws IOException {
    Files.writeString(
        out.resolve("stated/applicants.csv"),
        "applicant,score,choice_1,choice_2\nada,2,solar,reef\nbo,1,reef,\n");
    assertThat(Cli.run("explain", out, "--applicant", "bo").err())
        .contains("disagrees with market/ on the choices of \"ada\"");
  }

  @Test
  void aStatedFolderThatIsTheUsersIsNeitherOverwrittenNorTrusted() throws IOException {
    assertThat(Cli.run("solve", out.resolve("stated"), "--out", out).err())
        .contains("would overwrite it");
    Path summary = out.resolve("summary.json");
    Files.writeString(summary, Files.readString(summary).replace("by_stated_choice", "other"));
    assertThat(solve().err()).contains("stated", "exists already");
    Cli explained = Cli.run("explain", out, "--applicant", "bo");
    assertThat(explained.status()).isZero();
    assertThat(explained.err()).contains("order in which any ties were drawn");
  }

  @Test
  void rankingsOfAnEarlierOutcomeAreRemoved() throws IOException {
    Files.writeString(out.resolve("stated/rankings.csv"), "project,applicant,rank\n");
    assertThat(solve().status()).isZero();
    assertThat(out.resolve("stated/rankings.csv")).doesNotExist();
  }

  private Cli solve(Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of("solve", market, "--out", out, "--seed", unluckySeed), Stream.of(flags))
            .toArray());
  }
}
