package dev.cutoff.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.outcome.Overview;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.sheet.CsvSheet;
import dev.cutoff.files.write.Template;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that mean the same market, and the notice that says how each was read. */
class SpellingsTest {
  private static final String CLEAN = new Saved().plain();
  private static final String OWLS = "\"Owls, bats and moths\"";

  static Stream<Arguments> spellings() {
    return Stream.of(ofConstraints(), ofChoices(), ofRankings()).flatMap(Function.identity());
  }

  private static Stream<Arguments> ofConstraints() {
    return Stream.of(
        Arguments.of(
            "supervisors",
            "sep=;\nsupervisor;budget\r\nJäger;3.250,25 €\r\nOyelaran;11.000 €\r\n;\r\n",
            "\"3.250,25 €\" is read as 3250.25"),
        Arguments.of(
            "supervisors",
            "Budgets\t\n\n"
                + "Name\tBudget (AUD)\tRoom\n"
                + "Jäger\t$3,250.25\t4\n"
                + "Oyelaran\t$11,000\t5\n"
                + "Total\t$14,250.25\n",
            "The last row is a total"),
        Arguments.of(
            "supervisors",
            "supervisor, budget\rJa\u0308ger, \"3\u00a0250,25\"\rOyelaran, 1.1E4\r",
            "is read as 3250.25"),
        Arguments.of(
            "supervisors",
            Saved.SUPERVISORS.replace("budget\n", "budget\n,(EUR)\n"),
            "a row of units"),
        Arguments.of(
            "projects",
            "Project ID,Places,Stipend,Supervisor 1,Supervisor 2\n"
                + "Café roofs,2.0,4000,JÄGER,oyelaran\n"
                + OWLS
                + ",1,4000,Oyelaran,N/A\nTides,0,2500.75,Jäger:2,Oyelaran\n",
            "\"JÄGER\" is read as the supervisor \"Jäger\""));
  }

  private static Stream<Arguments> ofChoices() {
    return Stream.of(
        Arguments.of(
            "applicants",
            "Student,Second choice,What is your first choice?,Why is it your first choice?\n"
                + "ivy@uni.example,café  roofs,"
                + OWLS
                + ",Owls!\njo@uni.example,Café roofs,N/A,\nkit@uni.example,"
                + OWLS
                + ",Tides,Tides\n",
            "\"N/A\" is read as no project"),
        Arguments.of(
            "applicants",
            "applicant,1,2,3\nivy@uni.example,"
                + OWLS
                + ",,Café roofs\njo@uni.example,Café roofs,Café roofs,\nkit@uni.example,Tides,"
                + OWLS
                + ",\n",
            "twice; the better place counts"),
        Arguments.of(
            "applicants",
            "student,project,rank\n"
                + "ivy@uni.example,Café roofs,5\n"
                + "jo@uni.example,Café roofs,1\n"
                + "IVY@uni.example,"
                + OWLS
                + ",2\nkit@uni.example,Tides,1st\nkit@uni.example,"
                + OWLS
                + ",2nd\n",
            "is read as applicant"),
        Arguments.of(
            "applicants",
            ",Café roofs,"
                + OWLS
                + ",Tides\nivy@uni.example,2,1,\njo@uni.example,1,-,\nkit@uni.example,,2,1\n",
            "Read as a grid"),
        Arguments.of(
            "applicants",
            "Timestamp,Email Address,Rank [Tides],Rank [Café roofs],\"Rank [Owls, bats and"
                + " moths]\"\n"
                + "13/09/2026 09:00:00,ivy@uni.example,,2nd choice,1st choice\n"
                + "02/09/2026 10:00:00,jo@uni.example,,1st choice,\n"
                + "03/09/2026 10:00:00,kit@uni.example,1st choice,,2nd choice\n"
                + "09/09/2026 10:00:00,Ivy@uni.example,1st choice,,\n",
            "answered again later; row 2 counts"),
        Arguments.of(
            "applicants",
            "ID,Completion time,Email,Order them\n"
                + "1,9/2/26 10:03,ivy@uni.example,\"Owls, bats and moths, Café roofs\"\n"
                + "2,9/2/26 10:04,jo@uni.example,Café roofs;\n"
                + "3,9/2/26 10:05,kit@uni.example,\"1. Tides\n"
                + "2. Owls, bats and moths\"\n",
            "is read as a list of projects"));
  }

  private static Stream<Arguments> ofRankings() {
    return Stream.of(
        Arguments.of(
            "rankings",
            "Project,Student,Mark\nCafé roofs,ivy@uni.example,\"61,5\"\n"
                + OWLS
                + ",ivy@uni.example,0\nCafé roofs,jo@uni.example,80\n"
                + OWLS
                + ",kit@uni.example,3\n",
            "\"Mark\" is read as score"),
        Arguments.of(
            "rankings",
            "project,choice_1,choice_2\nCafé roofs,JO@uni.example,ivy@uni.example\n"
                + OWLS
                + ",kit@uni.example,ivy@uni.example\n",
            "is read as the applicant"),
        Arguments.of(
            "rankings",
            "project,ranking\nCafé roofs,jo@uni.example;ivy@uni.example\n"
                + OWLS
                + ",kit@uni.example;ivy@uni.example\n",
            "is read as a list of applicants"),
        Arguments.of(
            "rankings",
            "Student \\ Project,Café roofs,"
                + OWLS
                + "\nivy@uni.example,2,2\njo@uni.example,1,\nkit@uni.example,,1\n",
            "a column for each project"),
        Arguments.of(
            "rankings",
            "project,ivy@uni.example,jo@uni.example,kit@uni.example\nCafé roofs,2,1,\n"
                + OWLS
                + ",2,,1\n",
            "a column for each applicant"));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("spellings")
  void giveTheSameMarketAndANotice(String table, String text, String notice) {
    Saved saved = new Saved().with(table, text);
    assertThat(saved.plain()).isEqualTo(CLEAN);
    assertThat(String.join("\n", saved.read().notices())).contains(notice);
  }

  @Test
  void thePlainFormNeedsNoNotice() {
    assertThat(new Saved().read().notices()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodingsAreTold(String charset, boolean marked) {
    assertThat(
            new Saved()
                .with(
                    "projects.csv",
                    ((marked ? "\ufeff" : "") + Saved.PROJECTS).getBytes(Charset.forName(charset)))
                .plain())
        .isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Ковалёва", "GBK, 王小明", "x-MacRoman, Façade"})
  void anotherCodePageMustBeNamed(String charset, String name) {
    Saved saved =
        new Saved()
            .with(
                "limits.csv",
                ("limit,maximum,projects\n" + name + ",1,Tides\n")
                    .getBytes(Charset.forName(charset)));
    assertThat(saved.faults()).contains("<encoding");
    assertThat(
            saved
                .using(
                    new ReadOptions(
                        null, null, Charset.forName(charset), ReadOptions.Limits.DEFAULT))
                .read()
                .spec()
                .limits()
                .get(0)
                .id())
        .isEqualTo(name);
  }

  @Test
  void aGridOfScoresTiesWithinNoiseAndTakesNumbersForIds() {
    Saved saved =
        new Saved()
            .without("supervisors")
            .without("limits")
            .with("projects", "ProjectID,Capacity\n1,1\n2,1\n3,1\n")
            .with(
                "applicants",
                "StudentID \\ ProjectID,1,2,3\n7.0,0.30000000000000004,0.3,0.9\n8.0,0.0,0.5,\n")
            .with("rankings", "id,1,2,3\n7,1,0.25,1\n8.0,0,0.75,1\n");
    assertThat(saved.faults()).contains("<cells scores>");
    MarketSpec spec = saved.cells(ReadOptions.Cells.SCORES).read().spec();
    RankedList first = spec.applicants().get(0).choices();
    assertThat(
            IntStream.range(0, 3)
                .mapToObj(index -> first.ids().get(index) + ":" + first.rank(index)))
        .containsExactly("3:1", "1:2", "2:2");
    assertThat(spec.applicants().get(1).choices().ids()).containsExactly("2");
    assertThat(spec.rankings())
        .extracting(ranking -> ranking.applicants().ids())
        .containsExactly(List.of("7"), List.of("8", "7"), List.of("7", "8"));
  }

  @Test
  void aListInOneCellMayHoldTies() {
    RankedList choices =
        new Saved()
            .without("rankings")
            .with(
                "applicants",
                "applicant,choices\nivy,\"Tides = Café roofs; Owls, bats and moths\"\n")
            .read()
            .spec()
            .applicants()
            .get(0)
            .choices();
    assertThat(IntStream.range(0, choices.size()).map(choices::rank)).containsExactly(1, 1, 3);
  }

  @Test
  void projectsMayBeNamedByTitle() {
    Saved saved =
        new Saved()
            .without("supervisors")
            .without("limits")
            .without("rankings")
            .with("projects", "project,title,capacity\nP1,Tides,1\nP2,Owls,1\nP3,Owls,1\n");
    assertThat(
            saved
                .with("applicants", "applicant,choice_1,choice_2\nivy,tides,P2 - Owls\n")
                .read()
                .spec()
                .applicants()
                .get(0)
                .choices()
                .ids())
        .containsExactly("P1", "P2");
    assertThat(saved.with("applicants", "applicant,choice_1,choice_2\nivy,Owls,Tydes\n").faults())
        .contains("could be more than one project", "Did you mean \"Tides\"?");
  }

  @Test
  void aWorkbookIsReadLikeItsFiles() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Workbook workbook = new Workbook(bytes, "test", null);
    new Saved()
        .files.forEach(
            (name, content) -> {
              Worksheet sheet =
                  workbook.newWorksheet(name.replace(".csv", "").toUpperCase(Locale.ROOT));
              CsvSheet.open(InputFile.of(name, content), ReadOptions.DEFAULT)
                  .read(
                      row -> {
                        for (int column = 0; column < row.width(); column++) {
                          BigDecimal number = Decimals.parse(row.raw(column));
                          // As a formula leaves it: the nearest double but one.
                          if (number != null && number.signum() > 0) {
                            sheet.value(
                                row.number() + 2, column, Math.nextUp(number.doubleValue()));
                          } else {
                            sheet.value(row.number() + 2, column, row.raw(column));
                          }
                        }
                        return true;
                      });
            });
    workbook.finish();
    assertThat(
            Saved.plain(
                MarketReader.read(
                        List.of(InputFile.of("round.xlsx", bytes.toByteArray())),
                        ReadOptions.DEFAULT)
                    .spec()))
        .isEqualTo(CLEAN);
  }

  @Test
  void theTemplateIsAMarket() {
    ReadMarket read =
        MarketReader.read(
            List.of(InputFile.of(Template.NAME, Saved.bytes(Template.workbook(Template.NAME)))),
            ReadOptions.DEFAULT);
    assertThat(read.notices()).isEmpty();
    assertThat(Overview.of(Frozen.of(read.spec(), FreezeOptions.DEFAULT).market()))
        .contains(
            "3 applicants with 5 choices in all.",
            "2 supervisors with 18000.00 in all; filling every place would cost 18000.00.");
  }
}
