package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.round.lists.Order;
import dev.cutoff.system.Jobs;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is typed, pasted or uploaded again is read as its sender meant it. */
class ConsoleTypingIT extends InBrowser {
  @TempDir Path files;

  @Test
  void formsTakeNumbersAndListsAsFilesDo() throws IOException {
    asCoordinator()
        .fill("Name", "Summer")
        .tick("Places are paid from supervisors' budgets")
        .tick("Supervisors rank")
        .follow("Create round")
        .follow("Paste a staff list")
        .fill("List", "Lan Ng, ng@uni.example, 10000\nRey Diaz, diaz@uni.example")
        .follow("Check list")
        .sees("2 supervisors", "id ng@uni.example")
        .follow("Import");
    assertThat(export().getSupervisorsList())
        .map(one -> one.getDisplayName() + " " + one.getBudget())
        .containsExactly("Lan Ng 10000", "Rey Diaz 0");

    browser
        .open(summer("/project/edit"))
        .fill("Title", " ")
        .fill("Places", "2")
        .choose("Supervisor", "Lan Ng")
        .fill("Cost of a place", "£4,000")
        .fill("Programmes", "Physics, Maths")
        .follow("Save project")
        .sees("has no title")
        .fill("Title", "Tides")
        .follow("Save project")
        .sees("Saved.");
    assertThat(export().getProjects(0).getCost()).isEqualTo("4000");
    assertThat(export().getProjects(0).getOpenToList()).containsExactly("Physics", "Maths");

    browser
        .follow("Files")
        .fill("List", "s1, Ada Example, ada@uni.example\ns2, Ada Example, ada@uni.example")
        .follow("Check list")
        .sees("has the same address as")
        .follow("Import")
        .follow("Runs")
        .sees("If someone was entered twice")
        .review("twins");
    browser.open(summer("/applicant?applicant=s1")).fill("Score", "7,5").follow("Save applicant");
    assertThat(export().getApplicants(0).getScore()).isEqualTo("7.5");
  }

  @Test
  void aFormExportUploadedAgainAddsOnlyTheLatecomer() throws IOException {
    importSmallRound();
    Path form = files.resolve("responses.csv");
    String early =
        "Timestamp,Student number,Full name,First choice,Second choice\n1/12/2027 9:14:03,s1,Ada Example,%s,%s\n1/12/2027 9:15:03,s2,Bo Example,%2$s,%1$s\n"
            .formatted(CORAL, MAPS);
    Files.writeString(form, early);
    asCoordinator("/upload").upload(files).follow("Import");
    browser
        .open(summer("/project/edit?project=maps"))
        .fill("Title", "Old maps")
        .follow("Save project")
        .open(summer("/choices?applicant=s1"))
        .follow("Remove: " + CORAL)
        .open(summer("/applicant?applicant=s2"))
        .click("Withdraw")
        .follow("Withdraw this applicant");
    Files.writeString(form, early + "1/14/2027 9:14:03,s3,Cy Example,%s,\n".formatted(MAPS));
    browser
        .follow("Files")
        .upload(files)
        .sees("What would stay as it is", "Ada Example", "Bo Example")
        .review("preview-again")
        .follow("Import");
    assertThat(export().getApplicantsList())
        .filteredOn(one -> one.getId().startsWith("s"))
        .map(one -> one.getId() + Order.ofChoices(one).ids())
        .containsExactly("s1[maps]", "s3[maps]");
  }

  @Test
  void choicesBeforeAnyProjectAreWarnedOfUntilTheyHaveBeenRead() throws IOException {
    colleague.openRound("summer");
    Files.writeString(
        files.resolve("responses.csv"),
        "Timestamp,Student number,Full name,Which would you like most?\n"
            + "1/12/2027 9:14:03,s1,Ada Example,Tides\n");
    String warning = "responses.csv";
    asCoordinator("/upload")
        .upload(files)
        .follow("Import")
        .follow("Runs")
        .sees(warning, "no projects");
    browser
        .open(summer("/project/edit"))
        .fill("Title", "Tides")
        .fill("Places", "1")
        .follow("Save project");
    assertThat(browser.follow("Files").upload(files).follow("Import").follow("Runs").text())
        .doesNotContain(warning);
    assertThat(export().getApplicants(0).getChoicesCount()).isOne();
  }

  @Test
  void aListPastedAgainUndoesNoCorrectionAndARefusalKeepsIt() {
    colleague.openRound("summer");
    String list = "s1, Ada Exampel, s1@uni.example\ns2, Bo Example, s2@uni.example";
    asCoordinator("/upload")
        .fill("List", list)
        .follow("Check list")
        .sendTwice("Import")
        .sees("Imported.");
    browser
        .follow("Files")
        .fill("List", "s1, Ada Example, s1@uni.example")
        .follow("Check list")
        .follow("Import");
    browser
        .follow("Files")
        .fill("List", list + "\ns3, Cy Example, s3@uni.example")
        .follow("Check list")
        .fill("Code page", "latin-0.5")
        .follow("Read again")
        .sees("is no code page")
        .fill("Code page", "")
        .follow("Read again")
        .follow("Import");
    assertThat(export().getApplicantsList())
        .map(Applicant::getDisplayName)
        .containsExactly("Ada Example", "Bo Example", "Cy Example");
  }

  @Test
  void runsWithLongLabelsFitAPhone() throws IOException {
    importSmallRound();
    asCoordinator("/runs")
        .tick("Place the most, with the fewest low choices")
        .follow("Start run")
        .sees("not published")
        .follow("Runs")
        .follow("Start run")
        .sees("not published")
        .follow("Runs")
        .sees("Compare")
        .review("runs");
  }

  private MarketPart export() {
    return Jobs.export(colleague, summer());
  }
}
