package dev.cutoff.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.read.Reading;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;

class MergeTest {
  private static final MarketSpec ROUND =
      merge(
              MarketSpec.EMPTY,
              "applicants.csv",
              "applicant,name,email,choice_1,choice_2\n"
                  + "s1,Ada Example,ada@uni.example,reef,kelp\n"
                  + "s2,Bo Sample,bo@uni.example,kelp,\n",
              "projects.csv",
              "project,title,capacity,cost,supervisors\n"
                  + "reef,Coral reefs,2,500,ng\n"
                  + "kelp,Kelpp,3,500,diaz\n",
              "supervisors.csv",
              "supervisor,budget\nng,1000\ndiaz,900\n",
              "rankings.csv",
              "project,applicant,rank\nreef,s1,1\nkelp,s2,1\nkelp,s1,no\n")
          .spec();

  private static List<InputFile> files(String... namesAndTexts) {
    return IntStream.range(0, namesAndTexts.length / 2)
        .mapToObj(
            index ->
                InputFile.of(
                    namesAndTexts[2 * index], namesAndTexts[2 * index + 1].getBytes(UTF_8)))
        .toList();
  }

  private static ReadMarket merge(MarketSpec current, String... namesAndTexts) {
    return MarketReader.readInto(current, files(namesAndTexts), ReadOptions.DEFAULT);
  }

  @Test
  void aClassListAddsPeopleAndWipesNoChoices() {
    ReadMarket read =
        merge(
            ROUND,
            "Year 3.csv",
            "Student number,Name,Course,Choice 1\ns3,Cy Specimen,Maths,\nS1,,Physics,\n");
    assertThat(read.spec().applicants())
        .extracting(ApplicantSpec::id)
        .containsExactly("s1", "s2", "s3");
    ApplicantSpec ada = read.spec().applicants().get(0);
    assertThat(ada.person()).isEqualTo(ROUND.applicants().get(0).person());
    assertThat(ada.programme()).isEqualTo("Physics");
    assertThat(ada.choices().ids()).containsExactly("reef", "kelp");
    assertThat(read.notices()).anyMatch(notice -> notice.contains("their present choices stay"));
  }

  @Test
  void aBareListOfPeopleStartsARound() {
    assertThat(
            merge(MarketSpec.EMPTY, "pasted.txt", "Name\tEmail\nAda Example\tada@uni.example\n")
                .spec()
                .applicants())
        .extracting(ApplicantSpec::person)
        .containsExactly(new Person("ada@uni.example", "Ada Example", "ada@uni.example"));
  }

  @Test
  void aFormKnowsPeopleByAddressAndProjectsByTitle() {
    MarketSpec merged =
        merge(
                ROUND,
                "Project choices (Responses).csv",
                "Timestamp,Email address,First choice,Second choice,Motivation\n"
                    + "2026-09-01 10:00,BO@uni.example,Coral reefs,kelp,\"I dive.\n"
                    + "Often.\"\n")
            .spec();
    assertThat(merged.applicants()).hasSize(2);
    assertThat(merged.applicants().get(1).choices().ids()).containsExactly("reef", "kelp");
    assertThat(merged.applicants().get(1).statement()).isEqualTo("I dive.\nOften.");
  }

  @Test
  void aRowForEachPairKnowsPeopleByAddressToo() {
    MarketSpec merged =
        merge(
                ROUND,
                "applicants.csv",
                "email,project,rank\nbo@uni.example,reef,1\nbo@uni.example,kelp,2\n")
            .spec();
    assertThat(merged.applicants()).hasSize(2);
    assertThat(merged.applicants().get(1).choices().ids()).containsExactly("reef", "kelp");
  }

  @Test
  void aClassListFindsThoseWhoCameInThroughAForm() {
    MarketSpec first = merge(MarketSpec.EMPTY, "applicants.csv", "email\nada@uni.example\n").spec();
    assertThat(
            merge(first, "applicants.csv", "applicant,name,email\ns1,Ada Example,ada@uni.example\n")
                .spec()
                .applicants())
        .extracting(ApplicantSpec::person)
        .containsExactly(new Person("ada@uni.example", "Ada Example", "ada@uni.example"));
  }

  @Test
  void aNameThatTwoShareIsRefused() {
    MarketSpec twins = merge(ROUND, "applicants.csv", "applicant,name\ns3,Bo Sample\n").spec();
    assertThatThrownBy(() -> merge(twins, "applicants.csv", "name,choice_1\nBo Sample,reef\n"))
        .hasMessageContaining("could be more than one applicant");
  }

  @Test
  void defaultsAreOnlyForNewProjects() {
    ReadMarket read =
        merge(ROUND, "fix.csv", "Project,Title,Supervisor\nkelp,Kelp,\ntide,Tides,ng\n");
    assertThat(read.spec().projects())
        .extracting(
            ProjectSpec::title,
            ProjectSpec::capacity,
            project -> project.costOrDefault().intValue())
        .containsExactly(
            Tuple.tuple("Coral reefs", 2, 500),
            Tuple.tuple("Kelp", 3, 500),
            Tuple.tuple("Tides", 1, 1));
    assertThat(read.warnings()).singleElement().asString().contains("has 1 place");
  }

  @Test
  void newSupervisorsHaveNoLimitUnlessThereIsMoney() {
    String staff = "Supervisor,Full name,E-mail\nng,Dr Ng,ng@uni.example\nito,Dr Ito,\n";
    assertThat(merge(MarketSpec.EMPTY, "Staff list.csv", staff).spec().supervisors())
        .hasSize(2)
        .noneMatch(SupervisorSpec::hasLimit);
    ReadMarket funded = merge(ROUND, "Staff list.csv", staff);
    assertThat(funded.spec().supervisors())
        .containsExactly(
            new SupervisorSpec("ng", new BigDecimal("1000")).withContact("Dr Ng", "ng@uni.example"),
            ROUND.supervisors().get(1),
            new SupervisorSpec("ito", BigDecimal.ZERO).withContact("Dr Ito", ""));
    assertThat(funded.warnings()).singleElement().asString().contains("\"ito\" has no budget");
  }

  @Test
  void aProjectAddsItsSupervisorUnlessThereIsMoney() {
    String projects = "project,capacity,supervisors\ntide,1,\"Ito, K.\"\n";
    assertThat(merge(MarketSpec.EMPTY, "projects.csv", projects).spec().supervisors())
        .containsExactly(SupervisorSpec.withoutLimit("Ito, K."));
    assertThatThrownBy(() -> merge(ROUND, "projects.csv", projects))
        .hasMessageContaining("There is no supervisor");
  }

  @Test
  void aHeadCountSentTwiceIsOneLimit() {
    MarketSpec once = merge(ROUND, "supervisors.csv", "supervisor,max students\nng,2\n").spec();
    assertThat(merge(once, "supervisors.csv", "supervisor,max students\nng,1\n").spec().limits())
        .singleElement()
        .extracting(LimitSpec::maximum)
        .isEqualTo(BigDecimal.ONE);
  }

  @Test
  void aRankingKeepsEachNoThatItIsSilentOn() {
    ReadMarket silent = merge(ROUND, "upload.csv", "project,applicant,rank\nkelp,s2,1\n");
    assertThat(silent.spec().rankings())
        .extracting(RankingSpec::refused)
        .containsExactly(List.of(), List.of("s1"));
    assertThat(silent.spec().rankings().get(0).applicants().ids()).containsExactly("s1");
    assertThat(silent.spec().applicants()).isEqualTo(ROUND.applicants());
    ReadMarket lifted = merge(ROUND, "rankings.csv", "project,applicant,rank\nkelp,s1,1\n");
    assertThat(lifted.spec().rankings().get(1).refused()).isEmpty();
    assertThat(lifted.warnings()).singleElement().asString().contains("the no is lifted");
  }

  @Test
  void onlyNewFaultsBlock() {
    MarketSpec faulty =
        new MarketSpec(
            List.of(),
            List.of(new ProjectSpec("odd", "", 1, null, List.of()).withRules(2, List.of())),
            List.of(),
            List.of(),
            List.of());
    assertThat(merge(faulty, "applicants.csv", "applicant\ns1\n").spec().applicants()).hasSize(1);
    assertThatThrownBy(() -> merge(ROUND, "projects.csv", "project,minimum\nreef,3\n"))
        .hasMessageContaining("projects.csv, row 2, column minimum");
    assertThatThrownBy(
            () ->
                merge(
                    ROUND,
                    "supervisors.csv",
                    "supervisor,budget,unit\nng,1,places\ndiaz,1,places\n"))
        .hasMessageContaining("The present project \"kelp\"");
  }

  @Test
  void refusedFilesStillHaveAReading() {
    List<InputFile> files = files("answers.csv", "Email,First choice\nada@uni.example,moon\n");
    assertThatThrownBy(() -> MarketReader.readInto(ROUND, files, ReadOptions.DEFAULT))
        .hasMessageContaining("no project \"moon\"");
    assertThat(MarketReader.reading(ROUND, files, ReadOptions.DEFAULT).tables().get(0).columns())
        .extracting(Reading.OfColumn::role)
        .containsExactly(Role.APPLICANT, Role.CHOICE);
    assertThatThrownBy(() -> merge(ROUND, "menu.csv", "soup,bread\nleek,rye\n"))
        .hasMessageContaining("No table was found");
  }

  @Test
  void anUnfitTextIsNoFault() {
    ReadMarket read =
        new Saved()
            .without("rankings")
            .without("limits")
            .without("supervisors")
            .with("applicants", "applicant,choice_1\ns1,reef\n")
            .with(
                "projects",
                "Projekt,Plätze,Beschreibung,Webseite,Beschreibung\nreef,1,"
                    + "x".repeat(10_001)
                    + ",ask me,y\n")
            .read();
    assertThat(read.spec().projects().get(0).description()).hasSize(10_000);
    assertThat(read.spec().projects().get(0).url()).isEmpty();
    assertThat(String.join("\n", read.notices())).contains("is not a link", "too long");
  }
}
