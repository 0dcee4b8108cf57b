package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writing only some files of an outcome. */
class OnlyTest {
  private static final Path SUMMER = Path.of("..", "examples", "summer");

  @TempDir private Path folder;

  @Test
  void writesTheNamedFilesAsAWholeOutcomeHasThem() throws IOException {
    Path whole = folder.resolve("whole");
    Cli.run("solve", SUMMER, "--out", whole);
    for (int time = 0; time < 2; time++) {
      Cli solved = solve("--only", "assignments,funding.csv,floors", "--excel", "comma");
      assertThat(solved.out()).contains("This outcome has no floors.csv.");
      assertThat(written())
          .containsExactly(
              "assignments.csv",
              "for-excel/assignments.csv",
              "for-excel/funding.csv",
              "funding.csv");
    }
    assertThat(out().resolve("assignments.csv"))
        .hasSameBinaryContentAs(whole.resolve("assignments.csv"));
    assertThat(out().resolve("funding.csv")).hasSameBinaryContentAs(whole.resolve("funding.csv"));
  }

  @Test
  void neverLeavesFilesOfTwoOutcomesTogether() throws IOException {
    solve();
    assertThat(Cli.run("solve", out().resolve("market"), "--out", out(), "--only", "report").err())
        .contains("It is the market to be solved");
    solve("--only", "assignments", "--seed", 7);
    assertThat(written()).containsExactly("assignments.csv");

    assertThat(solve("--only", "cutoffs").err()).contains("assignments.csv", "would no longer fit");
    assertThat(written()).containsExactly("assignments.csv");
  }

  @Test
  void aWholeOutcomeMayFollow() throws IOException {
    solve("--only", "summary,assignments");
    solve();
    assertThat(written()).contains("report.html", "stated/applicants.csv");
  }

  @Test
  void leavesSomeoneElsesFileAndNamesWhatCanBeChosen() throws IOException {
    Path own =
        Files.writeString(Files.createDirectories(out()).resolve("funding.csv"), "grant,amount\n");
    assertThat(solve("--only", "funding").err()).contains("would be overwritten");
    assertThat(own).hasContent("grant,amount");
    assertThat(solve("--only", "matches").err())
        .contains("\"matches\" is no part of an outcome", "assignments, cutoffs");
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Cli solve(Object... flags) {
    return Cli.run(
        Stream.concat(Stream.of("solve", SUMMER, "--out", out()), Stream.of(flags)).toArray());
  }

  private List<String> written() throws IOException {
    try (Stream<Path> files = Files.walk(out())) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> out().relativize(file).toString())
          .sorted()
          .toList();
    }
  }
}
