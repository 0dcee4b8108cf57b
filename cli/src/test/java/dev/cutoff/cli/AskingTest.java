package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check} asks, and what becomes of the answers. */
class AskingTest {
  @TempDir Path folder;

  @Test
  void aFormAloneIsAskedAboutOnceAndServesNextYear() throws IOException {
    String answers =
        "Student,First choice,Second choice,XQ\n"
            + "s1,Salt pans,Moth wings,40\n"
            + "s2,Salt pans,Moth wings,80\n";
    Path form = Files.writeString(folder.resolve("choices 2031.csv"), answers);

    Cli piped = Cli.run("check", form);
    assertThat(piped.status()).isEqualTo(2);
    assertThat(piped.err())
        .contains("no table of projects", "--capacity N")
        .doesNotContain("Which is it?");
    assertThat(folder.toFile().list()).hasSize(1);

    Cli asked = Cli.typing("7\n1\nmany\n1\n1\ncolour\nscore\n", "check", form);
    assertThat(asked.status()).isZero();
    assertThat(asked.err())
        .contains(
            "\"7\" is none of the numbers",
            "\"many\" is not a number of places",
            "    \"40\", \"80\"",
            "have no role \"colour\"")
        .doesNotContain("Warning");
    assertThat(folder.resolve("choices 2031.csv.cutoff.txt"))
        .content()
        .endsWith("capacity 1\ncolumn applicants.score=XQ\n");
    assertThat(Cli.typing("", "check", form).err()).doesNotContain("Which is it?");

    Path next = Files.writeString(folder.resolve("choices 2032.csv"), answers.replace("80", "30"));
    assertThat(firstPlace(form)).isEqualTo("Moth wings");
    assertThat(firstPlace(next)).isEqualTo("Salt pans");
    assertThat(firstPlace(form, "--capacity", "2")).isEqualTo("Salt pans");
    assertThat(Cli.run("check", Files.writeString(folder.resolve("other.csv"), answers)).status())
        .isEqualTo(2);
  }

  @Test
  void passingSavesNothing() throws IOException {
    Files.writeString(folder.resolve("applicants.csv"), "applicant,choice_1\ns1,A\n");
    Files.writeString(folder.resolve("projects.csv"), "project,Left,Right\nA,1,2\n");

    assertThat(Cli.typing("\n", "check", folder).status()).isEqualTo(2);
    assertThat(folder.resolve("cutoff.txt")).doesNotExist();
    assertThat(Cli.typing("2\n", "check", folder).status()).isZero();
    assertThat(folder.resolve("cutoff.txt")).content().endsWith("column projects.capacity=Right\n");
  }

  @Test
  void researchersFilesThatHoldMoreThanIsReadSaySo() throws IOException {
    Path spaP =
        Files.writeString(
            folder.resolve("spa-p.txt"),
            "4 4 2\n1 1 3\n2 2\n3 3 1\n4 4\n1 1 1\n2 1 1\n3 1 2\n4 1 2\n1 2 2 1\n2 2 3 4\n");
    Path bids =
        Files.writeString(
            folder.resolve("bids.soi"),
            "# RELATED FILES: bids.dat\n# NUMBER ALTERNATIVES: 2\n1: 1,2\n");

    assertThat(Cli.run("check", spaP, "--format", "spa").err()).contains("SPA-P");
    assertThat(Cli.run("check", spaP).err()).doesNotContain("--format spa");
    assertThat(Cli.run("check", bids).err()).contains("Warning: ", "related .dat file");
  }

  private String firstPlace(Path market, String... flags) throws IOException {
    Path out = folder.resolve("outcome");
    Cli solved =
        Cli.run(
            Stream.concat(
                    Stream.of("solve", market, "--out", out, "--excel", "comma"), Stream.of(flags))
                .toArray());
    assertThat(solved.err()).contains("These answers are used");
    assertThat(out.resolve("for-excel/assignments.csv")).exists();
    return Cli.rows(out.resolve("assignments.csv")).get(0)[1];
  }
}
