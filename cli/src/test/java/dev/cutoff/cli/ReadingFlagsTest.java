package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.command.Exit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  @Test
  void eachRefusalNamesTheFlagThatMendsIt(@TempDir Path market) throws IOException {
    Files.write(
        market.resolve("projects.csv"),
        "project,title,capacity,cost,supervisors\nA,\u6d77\u6d0b,1,1,Ng\nB,,1,1,Ng\n"
            .getBytes(Charset.forName("GBK")));
    Files.writeString(market.resolve("applicants.csv"), "student,A,B\ns1,10,80\ns2,70,20\n");
    Files.writeString(market.resolve("x.csv"), "supervisor,budget\nNg,2.500\n");
    List<Object> command =
        new ArrayList<>(List.of("check", market, "--table", "supervisors=x.csv"));
    for (List<String> flag :
        List.of(
            List.of("--encoding", "GBK"),
            List.of("--cells", "scores"),
            List.of("--decimal", "comma"))) {
      Cli refused = Cli.run(command.toArray());
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains(flag.get(0));
      command.addAll(flag);
    }
    Cli read = Cli.run(command.toArray());
    assertThat(read.status()).as(read.err()).isZero();
    assertThat(read.out())
        .contains("x.csv: supervisors (you said so)", "high is good, as you said", "2500");
  }
}
