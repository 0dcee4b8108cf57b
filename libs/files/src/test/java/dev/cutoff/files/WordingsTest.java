package dev.cutoff.files;

import static dev.cutoff.files.KindsTest.market;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.ApplicantSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wordings that are easily taken for something else. A slash ends a line. */
class WordingsTest {
  private static final String NUMBERED = "project,capacity/1,1/2,2/3,1";
  private static final String BY_NUMBER = "applicant,choice_1,choice_2/s1,2,1/s2,3,2/s3,1,3";
  private static final String STAFFED = "project,capacity,supervisors/A,1,Ng/B,2,Ng/C,1,Orr";

  private static void assertSame(Saved brought, Saved plain) {
    assertThat(brought.plain()).isEqualTo(plain.plain());
    assertThat(brought.read().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "student,Preferred project,Alternative 1/s1,2,1/s2,3,2/s3,1,3",
        "student,Project,Backup/s1,2,1/s2,3,2/s3,1,3",
        "student,1,2,3/s1,2,1,/s2,,2,1/s3,1,,2"
      })
  void numbersMayBeIdsOrRanks(String text) {
    assertSame(
        market("projects", NUMBERED, "applicants", text),
        market("projects", NUMBERED, "applicants", BY_NUMBER));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Give 2 to your favourite and 1 to the one you like least",
        "Rank them: 2 for your favourite",
        "Rank them (2: top choice)",
        "How keen are you? 1 (not at all) to 2 (very keen)"
      })
  void aQuestionSaysThatHighIsGood(String question) {
    assertSame(
        market(
            "applicants",
            "student,%1$s [A],%1$s [B],%1$s [C]/s1,1,2,/s2,,1,2/s3,2,,1".formatted(question)),
        market());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Overall %", "Prior year average", "Marks [%]", "Gesamtpunktzahl"})
  void marksAreFound(String heading) {
    String rows = "/s1,A,61/s2,A,70";
    assertSame(
        market("applicants", "student,choice_1," + heading + rows),
        market("applicants", "applicant,choice_1,score" + rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "student,choice_1,Band/s1,1,B+/s2,1,A|column Band: It is not read",
        "student,choice_1,Otherwise,score/s1,1,2,50/s2,2,3,60/s3,3,1,70|applicants.choice_2=Otherwise"
      })
  void whatCouldMatterIsWarnedOf(String text, String remedy) {
    assertThat(Saved.warnings(market("projects", NUMBERED, "applicants", text).read()))
        .singleElement()
        .asString()
        .contains(remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "project,capacity,Supervisor,Total across all their"
            + " projects/A,1,Ng,2/B,2,Ng,2/C,1,Orr,2|''",
        "project,capacity,Guide/A,1,Ng/B,2,Ng/C,1,Orr|Faculty member,Can take/Ng,2/Orr,2",
        "project,capacity/A,1/B,2/C,1|Lecturer,Load,Offers/Ng,2,A & B/Orr,2,C"
      })
  void headCountsAreFound(String projects, String staff) {
    assertSame(
        market("projects", projects, "faculty", staff),
        market("projects", STAFFED, "supervisors", "supervisor,capacity/Ng,2/Orr,2"));
  }

  @Test
  void placesThatCanBeTakenAreNotThoseTaken() {
    assertSame(
        market("projects", "Project,Credits,Students that can be taken/A,15,1/B,30,2/C,15,1"),
        market());
  }

  @Test
  void aLabelMayHoldATitleWithAComma() {
    String projects = "project,title,capacity/A,\"Wind, rain\",1/B,Moths,2";
    assertSame(
        market("projects", projects, "applicants", "student,choice_1/s1,\"Wind, rain [A]\""),
        market("projects", projects, "applicants", "student,choice_1/s1,A"));
  }

  @Test
  void aCommentMayStartWithSlashes() {
    assertSame(
        market().with("applicants", "student,choice_1\n// late\ns1,A"),
        market("applicants", "student,choice_1/s1,A"));
  }

  @Test
  void anIdMayCountUp() {
    assertThat(
            market("applicants", "Name,Roll no,choice_1/Al,1,A/Al,2,B/Bo,3,A")
                .read()
                .spec()
                .applicants())
        .extracting(ApplicantSpec::id)
        .containsExactly("1", "2", "3");
  }

  @Test
  void oneEndHintedAtIsDoubtful() {
    assertThat(
            Saved.warnings(
                market(
                        "applicants",
                        "student,%1$s [A],%1$s [B]/s1,1,2/s2,2,1"
                            .formatted("Rank them and give your favourite a 2"))
                    .read()))
        .singleElement()
        .asString()
        .contains("<cells scores>");
  }

  @Test
  void meritThatNumbersEveryoneIsARank() {
    String rows = "/s1,A,2/s2,A,5/s3,A,1/s4,A,4/s5,A,3";
    assertSame(
        market("applicants", "student,choice_1,Merit no." + rows),
        market("applicants", "student,choice_1,Class rank" + rows));
  }
}
