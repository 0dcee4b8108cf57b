package dev.cutoff.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.files.read.MarketReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that could be misread, and what is said instead. */
class RefusalsTest {
  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of(
            "supervisors",
            "supervisor;budget\nJäger;3.250\nOyelaran;11000\n",
            "row 2, column budget: \"3.250\" could be 3.25 or 3250. Say which with <decimal"
                + " point/comma>"),
        Arguments.of(
            "supervisors",
            "supervisor,budget\nJäger,3250,25\nOyelaran,11000\n",
            "\"25\" stands under no heading"),
        Arguments.of(
            "supervisors", "supervisor,budget\nJäger,€3250\nOyelaran,£11000\n", "one currency"),
        Arguments.of(
            "supervisors",
            "supervisor,budget\nJäger,about 3000\nOyelaran,\n",
            "row 3, column budget: The cell is empty"),
        Arguments.of("supervisors", "", "It is empty"),
        Arguments.of("supervisers", Saved.SUPERVISORS, "The name is nearly \"supervisors\""),
        Arguments.of(
            "projects", Saved.PROJECTS.replace("cost", "cots"), "The heading is nearly \"cost\""),
        Arguments.of(
            "projects",
            Saved.PROJECTS.replace("roofs,2", "roofs,1.5"),
            "\"1.5\" is not a number of places"),
        Arguments.of(
            "projects",
            Saved.PROJECTS + "TIDES,1,0,\n",
            "row 5, column project: The project \"TIDES\" is in row 4 too"),
        Arguments.of(
            "applicants",
            Saved.APPLICANTS.replace("choice_2", "choise_2"),
            "The heading is nearly \"choice_2\""),
        Arguments.of(
            "applicants",
            "applicant,choice_1,notes\nivy@uni.example,Tides,\"see me\njo@uni.example,Tides,\n",
            "row 2: A quotation mark opens here and never closes"),
        Arguments.of(
            "applicants",
            "applicant,Tides,Café roofs\nivy@uni.example,5,3\njo@uni.example,4,4\n",
            "could be ranks or scores. Use <cells ranks>"),
        Arguments.of(
            "applicants",
            "applicant,Tides,Cafe rofs\nivy@uni.example,1,2\n",
            "Did you mean \"Café roofs\"?"),
        Arguments.of(
            "applicants",
            "Timestamp,Email,choice_1\n"
                + "3/4/2026,jo@uni.example,Tides\n"
                + "1/1/2026,ivy@uni.example,Tides\n"
                + "4/3/2026,jo@uni.example,\n",
            "does not tell which was later"),
        Arguments.of(
            "applicants",
            "Completion time,Email,choice_1\n3/4/2026,anonymous,Tides\n3/5/2026,anonymous,Tides\n",
            "The roles are applicant, project,"),
        Arguments.of(
            "rankings",
            Saved.RANKINGS + "Café roofs,jo@uni.example,3\n",
            "row 6: \"Café roofs\" lists \"jo@uni.example\" in row 2 too"),
        Arguments.of(
            "rankings",
            Saved.RANKINGS.replace(",rank", ",points given"),
            "It needs a column \"rank\""),
        Arguments.of(
            "limits",
            "limit,maximum,projects\nVan,2,Tides:lots;Tydes\n",
            "The weight \"lots\" is not a number"));
  }

  static Stream<Arguments> contradictions() {
    return Stream.of(
        Arguments.of(
            "supervisors",
            Saved.SUPERVISORS.replace("budget", "Budget (£000)"),
            "the numbers are scaled"),
        Arguments.of(
            "projects", "project,Places (filled),Max,cost\nTides,1,2,0\n", "could be the capacity"),
        Arguments.of(
            "rankings",
            Saved.RANKINGS.replace(",rank", ",Rating (1 = best)"),
            "contradicts itself"),
        Arguments.of(
            "limits", "limit,maximum,projects\nVan,2000,\"Tides:1,500\"\n", "could be 1500 or 1.5"),
        Arguments.of(
            "applicants",
            "applicant,Choices,,score\nivy@uni.example,Tides,Café roofs,70\n",
            "stands under no heading"),
        Arguments.of(
            "applicants",
            "applicant,project,rank,score\n"
                + "ivy@uni.example,Tides,1,50\n"
                + "ivy@uni.example,Café roofs,2,95\n",
            "has another score above"),
        Arguments.of(
            "applicants",
            "applicant,project,grade\nivy@uni.example,Tides,70\n",
            "It needs a column \"rank\""),
        Arguments.of(
            "applicants",
            "applicant,choices\nivy@uni.example,2. Tides; 1. Café roofs\n",
            "are not in order"),
        Arguments.of(
            "applicants",
            "applicant,score,choice_1\nivy@uni.example,85%,Tides\njo@uni.example,60,Tides\n",
            "is no percentage"),
        Arguments.of(
            "applicants",
            "Timestamp,Student,Name,choice_1\n2026-03-04,s1,Ivy,Tides\n2026-03-05,s1,Jo,Tides\n",
            "\"s1\" is in row 2 too"),
        Arguments.of(
            "applicants",
            "applicant,choice_1\n"
                + "ivy@uni.example,Tides\n\n"
                + "applicant,choice_1,choice_2\n"
                + "jo@uni.example,Tides,\n",
            "A second table starts here"),
        Arguments.of(
            "applicants",
            "Email,Rate out of 2 [Tides],Rate out of 2 [Café roofs]\nivy@uni.example,2,1\n",
            "could be ranks or scores"),
        Arguments.of(
            "applicants",
            "Email,Tides,Café roofs,Owls\nivy@uni.example,2,3,1\n",
            "There is no project \"Owls\""));
  }

  @Test
  void aMisnamedOptionalTableIsNotLeftOut() {
    assertThat(
            new Saved().without("limits").with("Round 1 - limits", "what,most\nVan,2\n").faults())
        .contains("The name is nearly \"limits\"");
  }

  @Test
  void noSheetOfAWorkbookBesideTextFilesIsLostOrGuessed() throws IOException {
    Saved saved = new Saved().without("supervisors").without("limits");
    assertThat(
            saved
                .with("supervisors.xlsx", workbook(List.of("2027", "limits"), false))
                .read()
                .spec()
                .limits())
        .hasSize(1);
    assertThat(saved.with("supervisors.xlsx", workbook(List.of("2026", "2027"), false)).faults())
        .contains("2 sheets that could hold the supervisors");
    assertThat(saved.with("supervisors.xlsx", workbook(List.of("2027"), true)).faults())
        .contains("\"2026-01-02T00:00\" is not a number");
  }

  private static byte[] workbook(List<String> sheets, boolean budgetAsDate) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    org.dhatim.fastexcel.Workbook workbook = new org.dhatim.fastexcel.Workbook(bytes, "test", null);
    for (String name : sheets) {
      org.dhatim.fastexcel.Worksheet sheet = workbook.newWorksheet(name);
      List<String[]> rows =
          (name.equals("limits") ? Saved.LIMITS : Saved.SUPERVISORS)
              .lines()
              .map(line -> line.split(","))
              .toList();
      IntStream.range(0, rows.size())
          .forEach(
              row ->
                  IntStream.range(0, rows.get(row).length)
                      .forEach(column -> sheet.value(row, column, rows.get(row)[column])));
      if (budgetAsDate) {
        sheet.value(1, 1, LocalDate.of(2026, 1, 2));
        sheet.style(1, 1).format("d-mmm").set();
      }
    }
    workbook.finish();
    return bytes.toByteArray();
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource({"refusals", "contradictions"})
  void nameThePlaceAndTheFix(String table, String text, String fault) {
    assertThat(new Saved().with(table, text).faults()).contains(table + ".csv", fault);
  }

  @Test
  void theDecimalFlagSettlesAnAmbiguousNumber() {
    Saved saved =
        new Saved()
            .with("supervisors", "supervisor;budget\nJäger;3.250\nOyelaran;1\n")
            .using(
                new ReadOptions(
                    null, ReadOptions.DecimalMark.COMMA, null, ReadOptions.Limits.DEFAULT));
    assertThat(saved.read().spec().supervisors().get(0).budget()).isEqualByComparingTo("3250");
  }

  /** This module's tests run in a heap far smaller than any of these files. */
  @Test
  void filesPastALimitAreRefusedUnread() throws IOException {
    InputFile projects = InputFile.of("projects.csv", Saved.PROJECTS.getBytes(UTF_8));
    InputFile.Opener endlessRows =
        () ->
            new InputStream() {
              private long position;

              @Override
              public int read() {
                return position++ % 2 == 0 ? 'x' : '\n';
              }
            };
    assertThatThrownBy(
            () ->
                MarketReader.read(
                    List.of(projects, new InputFile("applicants.csv", 1L << 40, endlessRows)),
                    ReadOptions.DEFAULT))
        .hasMessageContaining("limit of 512 MB");
    assertThatThrownBy(
            () ->
                MarketReader.read(
                    List.of(projects, new InputFile("applicants.csv", 1, endlessRows)),
                    ReadOptions.DEFAULT))
        .hasMessageContaining("limit of 20000000 rows");

    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int written = 0; written < 300; written++) {
        zip.write(megabyte);
      }
    }
    assertThatThrownBy(
            () ->
                MarketReader.read(
                    List.of(InputFile.of("round.xlsx", bomb.toByteArray())), ReadOptions.DEFAULT))
        .hasMessageContaining("Unpacked, the workbook is larger than the limit of 256 MB");
  }
}
