package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reading that check prints, and the flags that correct it. */
class ReadingFlagsTest {
  @TempDir Path market;

  @Test
  void theFlagInAWarningSettlesIt() throws IOException {
    Files.writeString(market.resolve("projects.csv"), "project,capacity\nA,1\n");
    Files.writeString(market.resolve("applicants.csv"), "student,XQ,choice_1\ns1,61,A\ns2,70,A\n");
    assertThat(Cli.run("check", market.toString()).err().strip().lines())
        .last()
        .asString()
        .startsWith("Warning:")
        .contains("--column applicants.score=XQ");
    assertThat(Cli.run("check", market.toString(), "--strict").status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(
            Cli.run("check", market.toString(), "--strict", "--column", "applicants.score=XQ")
                .out())
        .containsPattern("2 +XQ +score +you said so");
    assertThat(Cli.run("check", market.toString(), "--column", "applicants.mood=XQ").err())
        .contains("no role \"mood\"", "merit_rank");
  }
}
