package dev.cutoff.files;

import static dev.cutoff.files.KindsTest.market;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.internal.advice.Interview;
import dev.cutoff.files.internal.advice.Question;
import dev.cutoff.files.internal.advice.Remedies;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ValueSource;

/** What is offered works, the cause comes first, and saved answers go on working. */
class AdviceTest {
  private static final String TWO_COUNTS = "project,Left,Right/A,1,5/B,2,5/C,1,5";

  static Stream<Saved> samples() {
    Stream<Saved> refused =
        Stream.concat(RefusalsTest.refusals(), RefusalsTest.contradictions())
            .map(Arguments::get)
            .map(sample -> new Saved().with((String) sample[0], (String) sample[1]));
    return Stream.concat(
        refused,
        Stream.of(
            market("projects", TWO_COUNTS),
            market("projects", "project,capacity/A,/B,2/C,1"),
            market("projects", "", "answers", "x,y/A,1/B,2"),
            market("projects", "", "applicants", "student,Choice 1/s1,A"),
            market(
                "applicants", "", "one", "student,choice_1/s1,A", "two", "student,choice_1/s2,B"),
            market("applicants", "Name,Seat,Choice 1/Al,x,A/Al,y,B/Al,z,B"),
            market(
                "projects",
                "project,capacity/1,1/2,1/3,1",
                "applicants",
                "student,1,2/s1,2,1/s2,1,2"),
            market()
                .with(
                    "projects.csv",
                    "project,title,capacity\nA,Ковалёва,1\nB,,2\nC,,1"
                        .getBytes(Charset.forName("windows-1251"))),
            misnamed()));
  }

  /** The choices name the projects by a column that is not read as their id. */
  private static Saved misnamed() {
    return market(
        "projects",
        "project,ID,Nickname,capacity/P1,7,salt,9/P2,8,moth,9",
        "applicants",
        "applicant,choice_1,choice_2"
            + IntStream.range(0, 39)
                .mapToObj(person -> "/s" + person + ",salt,moth")
                .collect(joining()));
  }

  @Test
  void everyRemedyThatARefusalOffersMendsItWithoutNewFaults() {
    Set<Setting> offered = new HashSet<>();
    samples().forEach(sample -> offered.addAll(checkOffers(sample)));

    assertThat(offered)
        .containsExactlyInAnyOrder(
            Setting.COLUMN,
            Setting.TABLE,
            Setting.CELLS,
            Setting.DECIMAL,
            Setting.ENCODING,
            Setting.CAPACITY);
  }

  /** Follows each offer through the public reader, and returns what kinds there were. */
  static Set<Setting> checkOffers(Saved sample) {
    Set<Setting> offered = new HashSet<>();
    List<Problem> faults = faults(sample, sample.options());
    for (Problem fault : faults) {
      for (List<Remedy> way : ways(fault)) {
        ReadOptions mended = sample.options();
        for (Remedy remedy : way) {
          mended = Remedies.applied(mended, remedy);
          offered.add(remedy.setting());
        }
        assertThat(faults(sample, mended).stream().map(AdviceTest::gist))
            .as("%s with %s", fault, way)
            .doesNotContain(gist(fault))
            .isSubsetOf(faults.stream().map(AdviceTest::gist).toList());
      }
    }
    return offered;
  }

  /**
   * Remedies joined by "and" go together. One that leaves its value open only says how to set it.
   */
  private static List<List<Remedy>> ways(Problem fault) {
    List<List<Remedy>> ways = new ArrayList<>();
    List<Object> parts = fault.remark().parts();
    for (int index = 0; index < parts.size(); index++) {
      if (parts.get(index) instanceof Remedy remedy) {
        if (parts.get(index - 1).equals(" and ")) {
          ways.get(ways.size() - 1).add(remedy);
        } else {
          for (String value :
              remedy.setting() == Setting.CAPACITY
                      && !parts.get(index - 1).toString().contains("You can")
                  ? List.of("9")
                  : remedy.values()) {
            ways.add(
                new ArrayList<>(
                    List.of(remedy.setting().to(value).of(remedy.table(), remedy.subject()))));
          }
        }
      }
    }
    return ways;
  }

  private static List<Problem> faults(Saved sample, ReadOptions options) {
    try {
      MarketReader.read(sample.inputs(), options);
      return List.of();
    } catch (BadInput refusal) {
      return refusal.problems();
    }
  }

  private static String gist(Problem fault) {
    return fault.place() + fault.message().split("\\.( |$)", 2)[0];
  }

  @Test
  void aMinimumIsNeverTakenForAMaximum() {
    String staffed = "project,capacity,supervisors/A,1,Ng/B,2,Ng/C,1,Orr";

    assertThat(
            market("projects", staffed, "supervisors", "supervisor,Min students/Ng,1/Orr,1")
                .read()
                .spec()
                .supervisors())
        .hasSize(2)
        .allMatch(one -> one.atLeast() == 1 && !one.hasLimit());
    assertThat(
            market(
                    "projects",
                    staffed,
                    "supervisors",
                    "supervisor,budget,Min students/Ng,9,1/Orr,9,1")
                .read()
                .spec()
                .supervisors())
        .hasSize(2)
        .allMatch(one -> one.atLeast() == 1 && one.budget().intValue() == 9);
  }

  @Test
  void whatWouldTurnAnotherGridUpsideDownIsNotOffered() {
    Saved grids =
        market(
            "applicants",
            "student,A,B,C/s1,2,1,/s2,,2,1",
            "rankings",
            "student,A,B,C/s1,52,96,/s2,,70,81");

    assertThat(grids.faults()).contains("\"higher is better\"").doesNotContain("<cells scores>");
    assertThat(grids.cells(ReadOptions.Cells.SCORES).read().warnings())
        .singleElement()
        .asString()
        .startsWith("applicants.csv: Its lists count 1, 2, 3");
    assertThat(
            grids
                .cells(null)
                .with("rankings", "higher is better\nstudent,A,B,C\ns1,52,96,\ns2,,70,81")
                .read()
                .spec()
                .rankings()
                .get(1)
                .applicants()
                .ids())
        .containsExactly("s1", "s2");
  }

  @Test
  void aLackingColumnIsSoughtAmongThoseThatWork() {
    assertThat(
            market("projects", "project,Left,Colour,Right,Room/A,1,red,5,3/B,2,tan,5,4/C,1,red,5,5")
                .faults())
        .contains("<column projects.capacity=Left> or <column projects.capacity=Right>.");
  }

  @Test
  void oneCauseLeadsItsManyFaults() {
    BadInput refusal = catchThrowableOfType(BadInput.class, misnamed()::read);

    assertThat(refusal.count()).isEqualTo(78);
    assertThat(refusal.problems()).hasSize(4);
    assertThat(misnamed().faults().lines().findFirst().orElseThrow())
        .contains(
            "\"choice_1\" and \"choice_2\" name no project",
            "known as \"P1\" and \"P2\"",
            "<column projects.project=Nickname>");
  }

  @Test
  void scatteredSlipsAreAllListed() {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(person -> "/s" + person + "," + (person % 5 == 0 ? "slip" + person : "A"))
            .collect(joining());

    assertThat(market("applicants", "applicant,choice_1" + rows).faults().lines()).hasSize(8);
  }

  @Test
  void answersAreSavedByHeadingAndServeNextYear() {
    Saved thisYear = market("projects", TWO_COUNTS, "rooms 2031", "room,floor/Hall,2");
    Interview interview = new Interview(thisYear.inputs(), ReadOptions.DEFAULT);

    Question first = interview.next().orElseThrow();
    assertThat(first.answers())
        .extracting(Question.Answer::words)
        .startsWith("Places in \"Left\", which has \"1\", \"2\", \"1\"");
    interview.answer(first.answers().get(0).remedies());
    Question second = interview.next().orElseThrow();
    assertThat(second.cells()).containsExactly("\"room\" \"floor\"", "\"Hall\" \"2\"");
    interview.answer(second.answers().get(second.answers().size() - 1).remedies());
    assertThat(interview.next()).isEmpty();

    byte[] answers = interview.answers().text().getBytes(UTF_8);
    Saved nextYear =
        market(
                "projects",
                "Right,project,Left/5,A,1/5,B,2/5,C,1",
                "rooms 2032",
                "room,floor/Hall,2")
            .with("cutoff.txt", answers);
    assertThat(nextYear.plain()).isEqualTo(market().plain());
    assertThat(nextYear.read().warnings()).isEmpty();
    assertThat(nextYear.read().notices().get(0))
        .contains("table ignore=rooms 2032.csv; column projects.capacity=Left");

    ReadMarket changed = market().with("cutoff.txt", answers).read();
    assertThat(changed.notices()).singleElement().asString().contains("name nothing in the files");
  }

  @Test
  void anOptionCountsBeforeASavedAnswer() {
    Saved saved =
        market("projects", TWO_COUNTS)
            .with("cutoff.txt", "column projects.capacity=Right".getBytes(UTF_8));

    assertThat(
            saved
                .using(
                    Remedies.applied(
                        ReadOptions.DEFAULT,
                        Setting.COLUMN.to("capacity").of(Table.PROJECTS, "Left")))
                .plain())
        .isEqualTo(market().plain());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "colum projects.capacity=x",
        "column projects.size=x",
        "cells high",
        "capacity two",
        "encoding elvish",
        "table staff=x",
        "goal best"
      })
  void aBrokenAnswerIsAFaultInItsLine(String line) {
    assertThat(market().with("cutoff.txt", ("# mine\n" + line).getBytes(UTF_8)).faults())
        .startsWith("cutoff.txt, row 2: ")
        .endsWith("Correct the line, or remove it.");
  }
}
