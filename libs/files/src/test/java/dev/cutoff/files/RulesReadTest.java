package dev.cutoff.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesReadTest {
  private static final String APPLICANTS = "applicant,choice_1\nada,reef\nbo,solar\n";
  private static final String PROJECTS = "project,capacity\nreef,3\nsolar,2\n";
  private static final PlacementSpec ADA_AT_SOLAR =
      new PlacementSpec("ada", "solar", PlacementSpec.Kind.FIXED);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Min students,Open to,Course,Pre-assigned project",
    "Students (min),Eligible programmes,Degree,Project already allocated",
    "Mindestanzahl,Offen für,Studiengang,Vorab zugeteilt",
    "Effectif minimum,Ouvert à,Filière,Projet préaffecté",
    "Mínimo,Abierto a,Titulación,Proyecto preasignado",
    "Minimum aantal,Open voor,Opleiding,Vooraf toegewezen"
  })
  void readsRulesAsPeopleHeadThem(String minimum, String open, String programme, String fixed)
      throws IOException {
    ReadMarket read =
        read(
            "applicants",
            "Student,"
                + programme
                + ","
                + fixed
                + ",First choice\nada,\"Law, Politics\",solar,reef\nbo,Maths,,solar\n",
            "projects",
            "Project,"
                + minimum
                + ",Max students,"
                + open
                + "\nreef,2,3,\"Law, Politics;maths\"\nsolar,,2,All\n");

    assertThat(read.warnings()).isEmpty();
    assertThat(read.spec().projects()).extracting(ProjectSpec::minimum).containsExactly(2, 0);
    assertThat(read.spec().projects())
        .extracting(ProjectSpec::openTo)
        .containsExactly(List.of("Law, Politics", "maths"), List.of());
    assertThat(read.spec().applicants().get(0).choices().ids()).containsExactly("reef");
    assertThat(read.spec().placements()).containsExactly(ADA_AT_SOLAR);
  }

  @Test
  void aProjectMayNameItsPreAssigned() throws IOException {
    assertThat(
            read(
                    "applicants",
                    APPLICANTS,
                    "projects",
                    "project,capacity,Pre-allocated students\nreef,3,\nsolar,2,Ada\n")
                .spec()
                .placements())
        .containsExactly(ADA_AT_SOLAR);
  }

  @Test
  void aTableCalledPlacementsMayBeTheProjects() throws IOException {
    MarketSpec spec = read("applicants", APPLICANTS, "placements", PROJECTS).spec();

    assertThat(spec.projects()).hasSize(2);
    assertThat(spec.placements()).isEmpty();
  }

  @Test
  void warnsOfWhatOnlyLooksLikeARule() throws IOException {
    ReadMarket read =
        read(
            "applicants",
            "applicant,choice_1,Pre-assigned\nada,reef,yes\nbo,solar,no\n",
            "projects",
            "project,capacity,Min (GPA)\nreef,3,3\nsolar,2,2\n",
            "placements",
            "applicant,project\nada,solar\n");

    assertThat(read.spec().placements()).isEmpty();
    assertThat(read.spec().projects()).extracting(ProjectSpec::minimum).containsOnly(0);
    assertThat(String.join(" ", Saved.warnings(read)))
        .contains("applicants.fixed=", "projects.ignore=Min (GPA)", "<table placements=");
  }

  @Test
  void placesEachFaultByItsRow() {
    assertThatThrownBy(
            () ->
                read(
                    "applicants",
                    "applicant,programme,choice_1\nada,Maths,reef\nbo,Maths,solar\n",
                    "projects",
                    "project,capacity,minimum,open_to\nreef,3,4,\nsolar,2,,Math\n",
                    "placements",
                    "applicant,project,kind\nada,reef,held\nada,solar,fixed\nbo,reef,maybe\n"))
        .isInstanceOfSatisfying(
            BadInput.class,
            bad ->
                assertThat(bad.problems())
                    .extracting(problem -> problem.file() + problem.row() + problem.column())
                    .containsExactly(
                        "placements.csv3applicant",
                        "placements.csv4kind",
                        "projects.csv2minimum",
                        "projects.csv3open_to"));
  }

  @Test
  void supervisorsMayRankWithoutATableOfTheirOwn() throws IOException {
    MarketSpec spec =
        read(
                "applicants",
                APPLICANTS,
                "projects",
                "project,capacity,supervisor\nreef,3,Ng\nsolar,2,Ng\n",
                "rankings",
                "Supervisor,Student,Rank\nNg,bo,1\nNg,ada,no\n")
            .spec();

    assertThat(spec.supervisors()).containsExactly(SupervisorSpec.withoutLimit("Ng"));
    assertThat(spec.supervisorRankings())
        .singleElement()
        .satisfies(
            ranking -> {
              assertThat(ranking.applicants().ids()).containsExactly("bo");
              assertThat(ranking.refused()).containsExactly("ada");
            });
  }

  private ReadMarket read(String... namesAndTables) throws IOException {
    for (int index = 0; index < namesAndTables.length; index += 2) {
      Files.writeString(folder.resolve(namesAndTables[index] + ".csv"), namesAndTables[index + 1]);
    }
    return MarketReader.read(folder, ReadOptions.DEFAULT);
  }
}
