package dev.cutoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these files a slash stands for the end of a line. */
class FormatsTest {
  private static final String HOSPITALS = "4 2/1 2 1/2 (1 2)/3 2/4/1 1 2 1/2 2 3 (1 2)";
  private static final String LECTURERS =
      "3 3 2/1 1 3/2 (2 3)/3 2 1/1 1 1/2 2 1/3 1 2/1 2 3 (1 2)/2 1 2 1";

  @TempDir Path folder;
  private int files;

  @ParameterizedTest
  @CsvSource({
    "hr, hr-quotas, 4 2/1: 2 1/2: (1 2)/3: 2/4:/1: 0: 1: 2 1/2: 0: 2: 3 (1 2)",
    "spa, spa-quotas, 3 3 2/1: 1 3/2: (2 3)/3: 2 1/1: 0: 1: 1/2: 0: 2: 1/3: 0: 1: 2/1: 0: 2: 2: 3"
        + " (1 2)/2: 0: 1: 1: 2 1"
  })
  void dialectsHoldTheSameMarket(String plain, String quotas, String expected) throws IOException {
    String text = plain.equals("hr") ? HOSPITALS : LECTURERS;
    assertThat(text(convert(file(text), plain, quotas))).isEqualTo(expected);
    Path generated = file(expected + "//parameters/skew: 2");
    assertThat(text(convert(generated, plain, plain))).isEqualTo(text);
    assertThat(text(convert(file(expected.replace(":", "")), quotas, plain))).isEqualTo(text);
    assertThat(text(convert(convert(file(text), plain, "csv"), "csv", plain))).isEqualTo(text);
  }

  @Test
  void aLecturersCapacityHoldsAcrossProjects() throws IOException {
    Path out = folder.resolve("out");
    Path market = file("3 2 1/1 1/2 1/3 2/1 2 1/2 0 1/1 1 2 1 3");
    assertThat(Cli.run("solve", market, "--format", "spa", "--out", out).status()).isZero();
    assertThat(Cli.rows(out.resolve("assignments.csv")))
        .filteredOn(row -> !row[1].isEmpty())
        .extracting(row -> row[0] + ">" + row[1])
        .containsExactly("2>1");
  }

  @Test
  void prefLibDescribesItselfAndRepeatsOrders() throws IOException {
    String orders =
        "# ALTERNATIVE NAME 1: Kelp/# ALTERNATIVE NAME 2: Moss/# ALTERNATIVE NAME 3: Fern/2:"
            + " 3,{1,2}/1: 2";
    Path market = file("# DATA TYPE: toi/# NUMBER VOTERS: 3/" + orders);
    assertThat(Cli.run("check", market).err()).contains("1 place", "--capacity");
    Path tables = folder.resolve("tables");
    assertThat(Cli.run("convert", market, "--capacity", 2, "--to", "csv", "--out", tables).status())
        .isZero();
    assertThat(text(tables.resolve("projects.csv"))).endsWith("1,Kelp,2/2,Moss,2/3,Fern,2");
    assertThat(text(convert(tables, "csv", "toi"))).contains("VOTERS: 3").endsWith(orders);
    Path older = file("3/1,Kelp/2,Moss/3,Fern/3,3,2/2,3,{1,2}/1,2");
    assertThat(text(convert(older, "toi", "toi"))).endsWith(orders);
    assertThat(Cli.run("convert", market, "--to", "soi", "--out", next()).err())
        .contains("no ties");
  }

  @Test
  void whatAFormatCannotHoldIsSaid() throws IOException {
    Path summer = Cli.EXAMPLES.resolve("summer");
    Path out = next();
    assertThat(Cli.run("convert", summer, "--to", "hr", "--out", out).err())
        .contains("cannot hold");
    assertThat(out).doesNotExist();
    assertThat(Cli.run("convert", summer, "--to", "toi", "--out", out).err())
        .contains("Warning", "supervisors", "numbered");
    assertThat(text(Path.of(out + ".ids.csv"))).startsWith("kind,number,id/project,1,");
    assertThat(Cli.run("convert", summer, "--to", "toi", "--out", out).err())
        .contains("exists already");
  }

  @Test
  void aSupervisorsRankingsAreJoinedUnlessTheyDisagree() throws IOException {
    Path tables = convert(file("3 2 1/1 1 2/2 1 2/3 2/1 1 1/2 1 1/1 2 1 2 3"), "spa", "csv");
    Path rankings = tables.resolve("rankings.csv");
    Files.writeString(rankings, "project,applicant,rank\n1,2,1\n1,1,2\n2,2,1\n2,3,2\n2,1,3\n");
    assertThat(text(convert(tables, "csv", "spa"))).endsWith("/1 2 2 3 1");
    Files.writeString(rankings, "project,applicant,rank\n1,1,1\n1,2,2\n2,2,1\n2,3,2\n2,1,3\n");
    assertThat(Cli.run("convert", tables, "--to", "spa", "--out", next()).err())
        .contains("disagree");
  }

  @Test
  void aGlasgowFileAsksForTheFlag() throws IOException {
    assertThat(Cli.run("check", file(HOSPITALS)).err())
        .contains("--format hr")
        .doesNotContain("--format spa");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hr  | 1 1/1 7/1 1 1                  | line 2: There is no hospital 7
          hr  | 1 1//1 (1/1 1 1                | line 3: The brackets
          hr  | 1 1/1 1/1 1 1 1                | line 3: The list has resident 1 twice
          hr  | 1 1/1 1/1 many 1               | line 3: "many" stands where the capacity
          hr  | 2 1/1 1/1 1 1                  | line 1: The counts
          hr  | 1 1/1 1/1 1 1/2 1 1            | line 4: The counts
          spa | 1 1/1 1/1 1 1                  | line 1: "1 1" is not how
          spa | 1 1 1/1 1/1 1 4/1 1 1          | line 3: There is no lecturer 4
          soi | # NUMBER ALTERNATIVES: 2/1: 3  | line 2: There is no alternative 3
          soi | # NUMBER ALTERNATIVES: 2/900000000: 1 | line 2: 900000000 is more than
          soi | # NUMBER ALTERNATIVES: 1/# NUMBER VOTERS: 5/2: 1 | line 2: It states 5 voters
          """)
  void faultsNameTheirLine(String format, String text, String message) throws IOException {
    Cli check = Cli.run("check", file(text), "--format", format);
    assertThat(check.status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(check.err()).contains(message);
  }

  private Path convert(Path market, String from, String to) {
    Path out = next();
    Cli convert = Cli.run("convert", market, "--format", from, "--to", to, "--out", out);
    assertThat(convert.status()).as(convert.err()).isZero();
    return out;
  }

  private Path file(String text) throws IOException {
    return Files.writeString(next(), text.replace('/', '\n'));
  }

  private Path next() {
    return folder.resolve("market" + files++);
  }

  private static String text(Path file) throws IOException {
    return String.join("/", Files.readAllLines(file));
  }
}
