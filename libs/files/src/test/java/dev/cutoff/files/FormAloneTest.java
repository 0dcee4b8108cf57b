package dev.cutoff.files;

import static dev.cutoff.files.KindsTest.market;
import static dev.cutoff.files.OfficeKindsTest.ONE_EACH;
import static dev.cutoff.files.OfficeKindsTest.merged;
import static dev.cutoff.files.OfficeKindsTest.projects;
import static dev.cutoff.files.OfficeKindsTest.titled;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One capacity for all stands in for a table of projects, or for its missing numbers. */
class FormAloneTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "student,First choice,Second choice,First choice of day/s1,Moth wings,Salt pans,Mon/s2,Kelp"
            + " beds,moth  wings,Tue/s3,Salt pans,Kelp beds,Mon",
        "student,Rank [Moth wings],Rank [Salt pans],Rank [Kelp beds]/s1,1,2,/s2,2,,1/s3,,1,2",
        "student,Moth wings,Salt pans,Kelp beds/s1,1,2,/s2,2,,1/s3,,1,2",
        "student,Put them in order/s1,Moth wings;Salt pans;/s2,Kelp beds;Moth wings;/s3,Salt"
            + " pans;Kelp beds;",
        "student,project,rank/s1,Moth wings,1/s1,Salt pans,2/s2,Kelp beds,1/s2,Moth wings,2/s3,Salt"
            + " pans,1/s3,Kelp beds,2"
      })
  void aFormAloneIsEnoughWithACapacity(String form) {
    Saved alone = market("applicants", "", "projects", "", "answers", form);
    assertThat(alone.faults())
        .startsWith("answers.csv: It has choices, but there is no table of projects")
        .contains("<capacity >")
        .doesNotContain("\n");

    assertThat(alone.capacity(2).plain())
        .isEqualTo(
            titled("projects", "project,capacity/Moth wings,2/Salt pans,2/Kelp beds,2").plain());
    assertThat(alone.read().warnings()).isEmpty();
    assertThat(merged(alone)).isEqualTo(alone.plain());
  }

  @Test
  void nearTwinsAreWarnedOfAndNumberedProjectsAreNone() {
    assertThat(
            market(
                    "projects",
                    "",
                    "applicants",
                    "student,Choice 1,Choice 2/s1,Moth wings,Team 1/s2,Moht wings,Team 2/s3,Café"
                        + " roofs,Lab A/s4,Cafe roofs,Lab B")
                .capacity(1)
                .read()
                .warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("\"Moth wings\" and \"Moht wings\""),
            second -> assertThat(second).contains("\"Café roofs\" and \"Cafe roofs\""));
  }

  @Test
  void aCapacityFillsOnlyWhatIsMissing() {
    assertThat(projects("project,capacity/A,/B,2/C,").capacity(1).plain())
        .isEqualTo(market().plain());
    assertThat(projects("project,Floor/A,7/B,8/C,9").capacity(1).plain())
        .isEqualTo(projects("project,capacity/A,1/B,1/C,1").plain());
    assertThat(titled("projects", "Salt pans/Moth wings/Kelp beds").capacity(1).plain())
        .isEqualTo(titled("projects", ONE_EACH).plain());
    assertThat(market().capacity(9).plain()).isEqualTo(market().plain());
    assertThat(market().capacity(9).read().warnings())
        .singleElement()
        .asString()
        .contains("not used");
  }
}
