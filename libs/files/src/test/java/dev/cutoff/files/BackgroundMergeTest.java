package dev.cutoff.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.read.Background;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Merges into a round that is incomplete, or has been corrected since its files were made. */
class BackgroundMergeTest {
  private static final Background MONEY = new Background(Map.of(), true);
  private static final String PROJECTS =
      "project,title,capacity\nreef,Coral reefs,2\nkelp,Kelp forests,1\n";

  private static List<InputFile> file(String name, String text) {
    return List.of(InputFile.of(name, text.getBytes(UTF_8)));
  }

  private static ReadMarket merge(
      MarketSpec current, Background background, String name, String text) {
    return MarketReader.readInto(current, background, file(name, text), ReadOptions.DEFAULT);
  }

  private static ReadMarket merge(MarketSpec current, String name, String text) {
    return merge(current, Background.NONE, name, text);
  }

  private static MarketSpec round() {
    return merge(
            merge(MarketSpec.EMPTY, "projects.csv", PROJECTS).spec(),
            "applicants.csv",
            "applicant,name,email\ns1,Ada,ada@uni.example\n")
        .spec();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "First choice,Second choice\n2027-01-01 10:00,adda@uni.example,Seaweed,Coral reefs",
        "First choice,Second choice\n"
            + "2027-01-01 10:00,adda@uni.example,kelp - Seaweed (Dr Ng),Coral reefs",
        "Rank them [Coral reefs],Rank them [Seaweed]\n"
            + "2027-01-01 10:00,adda@uni.example,2nd choice,1st choice",
        "Put them in order\n2027-01-01 10:00,adda@uni.example,Seaweed;Coral reefs"
      })
  void aFormIsStillReadAfterATitleAndAnAddressWereCorrected(String form) {
    Background before =
        new Background(
            Map.of(
                Table.PROJECTS,
                Map.of("kelp", List.of("Seaweed", "Coral reefs")),
                Table.APPLICANTS,
                Map.of("s1", List.of("adda@uni.example"))),
            false);
    ReadMarket read = merge(round(), before, "Form.csv", "Timestamp,Email," + form);
    assertThat(read.spec().applicants()).hasSize(1);
    assertThat(read.spec().applicants().get(0).person())
        .isEqualTo(new Person("s1", "Ada", "ada@uni.example"));
    assertThat(read.spec().applicants().get(0).choices().tiers())
        .containsExactly(Set.of("kelp"), Set.of("reef"));
    assertThat(read.notices()).anyMatch(notice -> notice.contains("read as the project \"kelp\""));
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "supervisors.csv | supervisor,name/ng,Dr Ng",
        "projects.csv | project,capacity,cost,supervisors/reef,1,500,ng"
      })
  void inARoundPlannedWithMoneyNobodyIsWithoutALimit(String name, String text) {
    ReadMarket read = merge(MarketSpec.EMPTY, MONEY, name, text.replace('/', '\n'));
    assertThat(read.spec().supervisors())
        .extracting(one -> one.unit() + " " + one.budget())
        .containsExactly("MONEY 0");
    assertThat(read.warnings()).singleElement().asString().contains("has no budget");
    assertThat(read.lastingWarnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Which would you like most?,And then?\n2027-01-01 10:00,bo@uni.example,Kelp,Reefs",
        "Rank them [Reefs],Rank them [Kelp]\n2027-01-01 10:00,bo@uni.example,2,1",
        "Put the projects in order\n2027-01-01 10:00,bo@uni.example,Kelp;Reefs"
      })
  void choicesBeforeAnyProjectsAreNotDroppedQuietly(String form) {
    assertThat(merge(MarketSpec.EMPTY, "Form.csv", "Timestamp,Email," + form).lastingWarnings())
        .anyMatch(warning -> warning.contains("Add the projects first"));
  }

  @Test
  void theFingerprintIsOfRolesAlone() {
    Function<List<InputFile>, String> of =
        files -> MarketReader.reading(round(), MONEY, files, ReadOptions.DEFAULT).fingerprint();
    assertThat(of.apply(file("Form.csv", "Student,First choice\ns1,reef\n")))
        .matches("[0-9a-f]{16}")
        .isEqualTo(of.apply(file("Form (2).csv", "Student,Choice 1,Choice 2\ns2,kelp,reef\n")))
        .isNotEqualTo(of.apply(file("Form.csv", "Student,Mark\ns1,71\n")));
  }

  @Test
  void addressesBesideTheProjectsAreTheSupervisors() {
    ReadMarket read =
        merge(
            MarketSpec.EMPTY,
            "projects.csv",
            "Project,Places,Supervisor,Supervisor email\n"
                + "reef,1,Ng,ng@uni.example\n"
                + "kelp,1,Diaz;Ode,d@uni.example; o@uni.example\n"
                + "tide,1,Ng;Wu,wu@uni.example\n");
    assertThat(read.spec().supervisors())
        .extracting(SupervisorSpec::email)
        .containsExactly("ng@uni.example", "d@uni.example", "o@uni.example", "");
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("row 4", "one address for each");
  }

  @Test
  void anAddressThatServesAsTheIdIsTheEmailToo() {
    assertThat(
            merge(
                    round(),
                    "Form.csv",
                    "ID,Start time,Completion time,Email,Name,First choice\n"
                        + "1,1/1/27 9:00:00,1/1/27 9:05:00,bo@uni.example,Bo,reef\n")
                .spec()
                .applicants()
                .get(1)
                .person())
        .isEqualTo(new Person("bo@uni.example", "Bo", "bo@uni.example"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "projects.csv | Project,Places,Supervisor,Supervisor capacity/reef,2,Ng,3",
        "supervisors.csv | supervisor,capacity,projects/Ng,3,reef"
      })
  void aCostOfNothingEndsWhenHeadsAreCounted(String name, String text) {
    MarketSpec free =
        merge(MarketSpec.EMPTY, "projects.csv", "project,capacity,cost\nreef,2,0\nkelp,1,0\n")
            .spec();
    MarketSpec staffed = merge(free, name, text.replace('/', '\n')).spec();
    assertThat(staffed.projects())
        .extracting(ProjectSpec::cost)
        .containsExactly(null, BigDecimal.ZERO);
    assertThat(staffed.supervisors()).containsExactly(SupervisorSpec.ofPlaces("Ng", 3));
  }

  @Test
  void earlierDeclinesAreReadAndStayUntilCleared() {
    MarketSpec held =
        merge(
                round(),
                "placements.csv",
                "Student,Project,Kind,Declined\ns1,reef,held,Kelp forests\n")
            .spec();
    assertThat(held.placements())
        .containsExactly(
            new PlacementSpec("s1", "reef", PlacementSpec.Kind.HELD).withDeclined(List.of("kelp")));
    assertThat(
            merge(held, "placements.csv", "applicant,project,kind\ns1,reef,held\n")
                .spec()
                .placements())
        .isEqualTo(held.placements());
    assertThat(
            merge(held, "placements.csv", "applicant,project,kind,declined\ns1,reef,held,none\n")
                .spec()
                .placements()
                .get(0)
                .declined())
        .isEmpty();
  }
}
