package dev.cutoff.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.system.Site;
import dev.cutoff.v1.ListApplicantsRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rounds that start from files, and change afterwards. */
class ConsoleFilesIT extends InBrowser {
  private static final String TYPO = "Flod lines on old maps";
  private static final String LAST_RESORT = "If all else fails";
  private static final String RESPONSES =
      """
      Timestamp,Email Address,Full name,Student number,First choice,Second choice,%4$s
      1/12/2027 9:14:03,s1@uni.example,Ada Fernhollow,s1,%1$s,%2$s,%3$s
      1/12/2027 9:20:41,s2@uni.example,Bo Pebblewick,s2,%3$s,%1$s,
      1/13/2027 18:02:17,s3@uni.example,Cy Thistledown,s3,%2$s,%3$s,%1$s
      """
          .formatted(CORAL, KELP, TYPO, LAST_RESORT);
  private static final String PROJECTS =
      """
      project,title,capacity,supervisors
      coral,%s,1,Ng
      kelp,%s,2,Ng
      maps,%s,1,Diaz
      """
          .formatted(CORAL, KELP, TYPO);

  @TempDir Path files;

  @Test
  void aFormExportIsCorrectedAndAddedToWithoutLoss() throws IOException {
    Files.writeString(
        files.resolve("Project choices (Responses) - Form Responses 1.csv"), RESPONSES);
    Files.writeString(files.resolve("projects.csv"), PROJECTS);
    Files.writeString(
        files.resolve("supervisors.csv"),
        "supervisor,name,email,places\n"
            + "Ng,Lan Ng,ng@uni.example,3\n"
            + "Diaz,Rey Diaz,diaz@uni.example,1\n");
    createRound().review("upload").upload(files).sees("3 applicants").review("preview");
    browser
        .choose("Role of " + LAST_RESORT, "3rd choice")
        .follow("Import")
        .sees("Not imported yet")
        .review("preview-corrected");
    assertThat(
            colleague
                .markets()
                .listApplicants(
                    ListApplicantsRequest.newBuilder().setParent(summer().toString()).build())
                .getApplicantsList())
        .isEmpty();
    browser.follow("Import").sees("3 of 3 have chosen");

    browser
        .follow("Add an applicant")
        .fill("Id", "s4")
        .fill("Name", "Dee Mossgrove")
        .follow("Save applicant")
        .follow("See or enter their choices")
        .follow("Browse projects")
        .follow("Add: " + TYPO);
    browser
        .follow("Projects")
        .review("projects")
        .follow("Edit: " + TYPO)
        .fill("Title", MAPS)
        .follow("Save project");
    browser
        .follow("Ranking: " + CORAL + ": Not yet")
        .tick("Strong: Bo Pebblewick")
        .tick("No: Cy Thistledown")
        .follow("Save ranking");

    Path classList = Files.createDirectory(files.resolve("later"));
    Files.writeString(
        classList.resolve("Class list.csv"),
        """
        Student number,Name,Email
        s1,Ada Fernhollow-Reed,s1@uni.example
        s2,Bo Pebblewick,s2@uni.example
        s5,Eli Quillfeather,s5@uni.example
        """);
    browser
        .follow("Files")
        .upload(classList)
        .sees("Ada Fernhollow-Reed", "Eli Quillfeather")
        .review("preview-merge")
        .follow("Import")
        .sees("4 of 5 have chosen");

    MarketSpec kept =
        MarketReader.read(
                browser.follow("Files").download("Download workbook", "summer.xlsx"),
                ReadOptions.DEFAULT)
            .spec();
    assertThat(kept.applicants())
        .map(one -> one.person().name() + " " + one.choices().ids())
        .containsExactly(
            "Ada Fernhollow-Reed [coral, kelp, maps]",
            "Bo Pebblewick [maps, coral]",
            "Cy Thistledown [kelp, maps, coral]",
            "Dee Mossgrove [maps]",
            "Eli Quillfeather []");
    assertThat(kept.projects()).map(ProjectSpec::title).containsExactly(CORAL, KELP, MAPS);
    assertThat(kept.rankings())
        .map(one -> one.project() + " " + one.applicants().ids() + ", not " + one.refused())
        .contains("coral [s2], not [s3]");
    browser.follow("Supervisors").sees("Lan Ng", "ng@uni.example", "Rey Diaz");
  }

  @Test
  void aFormAloneNeedsOnlyANumberOfPlacesAndTakesSavedAnswers() throws IOException {
    Files.writeString(
        files.resolve("answers.csv"),
        "Student,First choice,Second choice,XQ\n"
            + "s1,Salt pans,Moth wings,40\n"
            + "s2,Salt pans,Kelp beds,80\n");
    Files.writeString(files.resolve("answers.csv.cutoff.txt"), "column applicants.score=XQ\n");

    createRound()
        .upload(files)
        .sees("Nothing was stored", "no table of projects", "“Places where the files give none”");
    browser
        .fill("Places where the files give none", "2")
        .follow("Read again")
        .sees("These answers are used", "its choices name 3 projects")
        .follow("Import")
        .sees("2 of 2 have chosen");

    MarketSpec kept =
        MarketReader.read(
                browser.follow("Files").download("Download workbook", "summer.xlsx"),
                ReadOptions.DEFAULT)
            .spec();
    assertThat(kept.projects()).map(ProjectSpec::capacity).containsExactly(2, 2, 2);
    assertThat(kept.applicants().get(1).score()).isEqualByComparingTo("80");
  }

  @Test
  void aFaultyUploadStoresNothingAndTheNextReachesAnOutcome() throws IOException {
    writeSummerWith("s2000,Late Comer,s2000@uni.example,kelpp,,,\n");
    createRound()
        .upload(files)
        .sees("Nothing was stored", "row 62, column choice_1", "Did you mean \"kelp\"?")
        .review("preview-faults");
    writeSummerWith("s2000,Late Comer,s2000@uni.example,N/A,,,\n");
    browser
        .follow("Choose other files")
        .upload(files)
        .sees("61 applicants", "\"N/A\" is read as no project")
        .follow("Import")
        .sees("60 of 61 have chosen");
    Map<String, String> links =
        Files.readAllLines(browser.download("Download links", "summer-links.csv")).stream()
            .map(line -> Splitter.on(',').splitToList(line))
            .collect(toMap(row -> row.get(1), row -> row.get(5)));
    assertThat(browser.follow("See who has not").sees("Late Comer", "Not yet").text())
        .doesNotContain("s1001");
    browser
        .follow("Applicants")
        .sees("1 to 50 of 61")
        .review("applicants")
        .follow("Next")
        .sees("51 to 61 of 61")
        .fill("Name, id or email", "S1060")
        .follow("Search")
        .sees("s1060@");
    assertThat(browser.text()).doesNotContain("s1059");
    browser
        .open(summer("/applicant?applicant=s1060"))
        .click("Withdraw")
        .follow("Withdraw this applicant")
        .open(summer("/applicants?q=S1060"))
        .sees("No applicants match");
    browser.follow("Overview").follow("Open choices");
    theDownloadedLinksLetPeopleChooseAndRank(links);
    asCoordinator("");
    browser.follow("Rules").follow("Boat seats").review("limit-form");
    browser
        .follow("Runs")
        .sees("No runs yet")
        .follow("Start run")
        .sees("Download outcome")
        .review("run-summer");

    try (ZipFile outcome =
        new ZipFile(browser.download("Download outcome", "summer-run-1.zip").toFile())) {
      assertThat(
              new String(
                  outcome.getInputStream(outcome.getEntry("assignments.csv")).readAllBytes(),
                  UTF_8))
          .contains("s2000,kelp,1,placed")
          .doesNotContain("s1060");
      try (ZipFile forExcel =
          new ZipFile(
              browser
                  .click("With CSV for Excel")
                  .download("As 1,5", "summer-run-1-excel.zip")
                  .toFile())) {
        assertThat(forExcel.getEntry("for-excel/assignments.csv")).isNotNull();
      }
      Path report = files.resolve("report.html");
      Files.copy(outcome.getInputStream(outcome.getEntry("report.html")), report);
      browser.follow("Full report").sees("\"N/A\" is read as no project").review("report-summer");
      // The file is the command line's too, and may name its flags.
      browser.forbid().open(report.toUri().toString()).sees("Summer").review("report-file");
    }
  }

  private void theDownloadedLinksLetPeopleChooseAndRank(Map<String, String> links) {
    String kelp = "Kelp forest recovery after heatwaves";
    signIn(links.get("s2000"))
        .follow("Browse projects")
        .follow("Add: Fair kidney exchange")
        .follow("Add: " + kelp)
        .follow("Put them in order")
        .follow("Remove: Fair kidney exchange")
        .follow("Get my receipt");
    assertThat(browser.text()).contains(kelp).doesNotContain("kidney");
    browser.open(summer("/applicants")).sees("This is not open to you");

    signIn(links.get("Marlowe"))
        .fill("The most that you will pay", "30000.50")
        .follow("Save budget")
        .sees("Saved.")
        .follow("Rank applicants: " + kelp)
        .fill("Rank of Late Comer", "No")
        .follow("Save ranking")
        .follow("Save ranking");
    assertThat(browser.valueOf("Rank of Late Comer")).isEqualTo("no");
    browser.fill("Rank of Late Comer", "1").follow("Save ranking").sees("Saved.");
  }

  private Browser createRound() {
    return asCoordinator()
        .fill("Name", "Summer")
        .tick("No money")
        .tick("Supervisors rank")
        .follow("Create round")
        .follow("Upload files");
  }

  private void writeSummerWith(String applicant) throws IOException {
    for (Table table : EnumSet.range(Table.APPLICANTS, Table.LIMITS)) {
      String name = table.plural() + ".csv";
      Files.writeString(
          files.resolve(name),
          Files.readString(Site.SUMMER.resolve(name))
              + (table == Table.APPLICANTS ? applicant : ""));
    }
  }
}
