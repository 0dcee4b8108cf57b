package dev.cutoff.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperExamplesTest {
  @TempDir Path out;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "example-1 | a2-p2 | 3 2 | a2-p2 strong",
        "example-2 | a1-p1 | 2 3 | a1-p1 cutoff; a2-p2 cutoff",
        "example-3 | a1-p1 | 0 3 | a1-p1 strong; a2-p2 strong",
        "example-4 | a1-p2 a2-p1 | 3 3 3 | a1-p1 a2-p2 strong; a1-p2 a2-p1 strong; a1-p2 a3-p3"
            + " cutoff; a1-p3 a2-p1 weak",
        "manipulation-truthful | a1-p1 | 0 3 | a2-p2 strong; a1-p1 cutoff",
        "manipulation-lie | a2-p2 | 2 2 | a2-p2 strong; a2-p1 weak",
        "project-proposing | a1-p2 a2-p1 | 2 2 | a1-p2 a2-p1 strong; a1-p1 a2-p2 strong"
      })
  void giveTheKnownOutcomes(String example, String pairs, String cutoffs, String weaklyStable)
      throws IOException {
    Path folder = Cli.EXAMPLES.resolve("paper").resolve(example);
    assertThat(Cli.run("solve", folder, "--out", out).status()).isZero();
    assertThat(
            Cli.rows(out.resolve("assignments.csv")).stream()
                .filter(row -> !row[1].isEmpty())
                .map(row -> row[0] + "-" + row[1])
                .collect(joining(" ")))
        .isEqualTo(pairs);
    assertThat(
            Cli.rows(out.resolve("cutoffs.csv")).stream().map(row -> row[3]).collect(joining(" ")))
        .isEqualTo(cutoffs);

    Market market =
        Frozen.of(MarketReader.read(folder, ReadOptions.DEFAULT).spec(), FreezeOptions.DEFAULT)
            .market();
    assertThat(
            new Literal(market)
                .allMatchings().stream()
                    .filter(matching -> Audit.of(market, matching).level().reaches(Level.WEAK))
                    .map(
                        matching ->
                            pairs(market, matching)
                                + " "
                                + Words.lower(Audit.of(market, matching).level())))
        .containsExactlyInAnyOrder(weaklyStable.split("; "));
  }

  private static String pairs(Market market, Matching matching) {
    return IntStream.range(0, market.applicantCount())
        .filter(applicant -> matching.projectOf(applicant) != Market.NONE)
        .mapToObj(
            applicant ->
                market.applicantId(applicant)
                    + "-"
                    + market.projectId(matching.projectOf(applicant)))
        .collect(joining(" "));
  }
}
