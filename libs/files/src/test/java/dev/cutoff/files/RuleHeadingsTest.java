package dev.cutoff.files;

import static dev.cutoff.files.KindsTest.market;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import org.junit.jupiter.api.Test;

/** A heading is taken for a rule only where its cells fit one. */
class RuleHeadingsTest {
  @Test
  void usualHeadingsAreRead() {
    MarketSpec read =
        market(
                "applicants",
                "Student,Team name,Not with,GPA,choice_1/s1,red,,71,A/s2,red,,64,A/s3,,s1,80,B",
                "projects",
                "project,capacity,supervisors,Prerequisites/A,2,Ng,GPA>=60/B,2,Orr,",
                "supervisors",
                "Tutor,Max students,Min students,Target load,Max projects/Ng,3,1,2,1/Orr,3,1,1,1")
            .read()
            .spec();

    assertThat(read.applicants()).map(ApplicantSpec::team).containsExactly("red", "red", "");
    assertThat(read.applicants().get(2).apartFrom()).containsExactly("s1");
    assertThat(read.projects().get(0).requires()).isEqualTo("GPA>=60");
    assertThat(read.supervisors())
        .map(
            one ->
                one.budget() + " " + one.atLeast() + " " + one.target() + " " + one.maxProjects())
        .containsExactly("3 1 2 1", "3 1 1 1");
  }

  @Test
  void aHeadingThatMeansSomethingElseIsNoRule() {
    MarketSpec read =
        market(
                "applicants",
                "applicant,Group,Size,choice_1/s1,Monday,XL,A/s2,Monday,M,B/s3,Monday,S,C/s4,Monday,M,A/s5,Tuesday,L,B/s6,Tuesday,L,C/s7,Tuesday,S,A")
            .read()
            .spec();

    assertThat(read.applicants())
        .hasSize(7)
        .allMatch(one -> one.team().isEmpty() && one.size() == 1);
  }

  @Test
  void aSelectorOfAnUnknownColumnIsAFaultAndOfAnUnknownValueAWarning() {
    String people = "applicant,Fee,choice_1/s1,home,A/s2,overseas,A";

    assertThat(
            market("applicants", people, "limits", "limit,maximum,applicants/cap,1,Fees=home")
                .faults())
        .contains("row 2", "no column \"Fees\"", "\"Fee\"");
    assertThat(
            Saved.warnings(
                market("applicants", people, "limits", "limit,maximum,applicants/cap,1,Fee=oversea")
                    .read()))
        .anyMatch(warning -> warning.contains("\"oversea\"") && warning.contains("\"overseas\""));
  }

  @Test
  void twoPlacementsWithinOneTeamAreAFault() {
    assertThat(
            market(
                    "applicants",
                    "applicant,team,choice_1,choice_2/s1,red,A,B/s2,red,A,B",
                    "projects",
                    "project,capacity/A,2/B,2",
                    "placements",
                    "applicant,project,kind/s1,A,fixed/s2,B,fixed")
                .faults())
        .contains("\"s1\" is fixed at \"A\"", "\"s2\" is fixed at \"B\"");
  }
}
