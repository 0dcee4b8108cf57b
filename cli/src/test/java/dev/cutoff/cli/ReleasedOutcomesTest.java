package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cutoff.core.recorded.RecordedTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The folders are what each release wrote for {@code solve input --goal GOAL}, less the workbook
 * and the report. They are never regenerated.
 */
class ReleasedOutcomesTest {
  private static final Path RELEASED = Path.of("..", "system-tests", "outcomes", "0.1.0");

  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({"0.1.0, cutoff", "0.1.0, largest", "0.2.0, cutoff", "0.2.0, best"})
  void theInputGivesTheSameOutcome(String release, String goal) throws IOException {
    Path stored = RELEASED.resolveSibling(release);
    answer("solve", stored.resolve("input"), "--goal", goal, "--out", out);
    RecordedTables.assertKept(stored.resolve(goal), out);
    Map<String, Object> recorded = summary(stored.resolve(goal));
    recorded.remove("notices");
    assertThat(summary(out)).containsAllEntriesOf(recorded).containsKey("notices");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cutoff", "largest"})
  void reasonsAreStillGiven(String goal) {
    Path outcome = RELEASED.resolve(goal);
    assertThat(answer("explain", outcome, "--applicant", "a2"))
        .contains("Not placed", "\"comets\"", "699.75");
    assertThat(answer("bottlenecks", outcome)).contains("699.75 more for s1", "\"comets\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cutoff", "largest"})
  void theAuditGivesTheRecordedLevel(String goal) throws IOException {
    Path outcome = RELEASED.resolve(goal);
    for (Path market : new Path[] {outcome.resolve("market"), RELEASED.resolve("input")}) {
      assertThat(answer("verify", market, outcome.resolve("assignments.csv")).lines())
          .first()
          .isEqualTo(summary(outcome).get("stability"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cutoff", "best"})
  void anOutcomeWithRulesIsStillExplainedAndHeld(String goal) {
    Path stored = RELEASED.resolveSibling("0.2.0");
    assertThat(answer("explain", stored.resolve(goal), "--applicant", "g14"))
        .contains("Not placed", "who had been promised a place");
    answer("solve", stored.resolve("input"), "--after", stored.resolve(goal), "--out", out);
    assertThat(answer("compare", stored.resolve(goal), out)).contains("Nobody moved");
  }

  @Test
  void anOutcomeComparesWithAnOldOneAndWithANewOne() {
    Path cutoff = RELEASED.resolve("cutoff");
    assertThat(answer("compare", cutoff, RELEASED.resolve("largest")))
        .contains("Placed: 9 -> 10", "a12", "a13", "a14");
    answer("solve", RELEASED.resolve("input"), "--out", out);
    assertThat(answer("compare", cutoff, out)).contains("Placed: 9 -> 9", "Nobody moved");
  }

  private static String answer(Object... args) {
    Cli result = Cli.run(args);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  private static Map<String, Object> summary(Path outcome) throws IOException {
    return new ObjectMapper()
        .readValue(outcome.resolve("summary.json").toFile(), new TypeReference<>() {});
  }
}
