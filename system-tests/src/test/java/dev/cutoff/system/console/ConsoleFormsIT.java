package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.v1.CreateRankingRequest;
import dev.cutoff.v1.GetProjectRequest;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.v1.UpdateSupervisorRequest;
import dev.cutoff.wire.Protos;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Forms keep what was typed, and pages show it as text. */
class ConsoleFormsIT extends InBrowser {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @BeforeEach
  void fillTheRound() {
    importSmallRound();
  }

  @Test
  void theSecondOfTwoEditorsSeesBothVersions() throws IOException {
    asCoordinator("/supervisor?supervisor=Ng").fill("Head count", "7");
    colleague
        .markets()
        .updateSupervisor(
            UpdateSupervisorRequest.newBuilder()
                .setSupervisor(
                    Supervisor.newBuilder()
                        .setName(summer().entry(Table.SUPERVISORS, "Ng"))
                        .setBudget("3"))
                .setUpdateMask(Jobs.mask("budget"))
                .build());
    browser
        .follow("Save supervisor")
        .sees("Someone else saved this", "Saved by someone else: 3")
        .review("supervisor-conflict");
    assertThat(browser.text()).as("empty on both sides").doesNotContain("else: nothing");
    assertThat(browser.valueOf("Head count")).isEqualTo("7");
    assertThat(
            browser
                .follow("Save supervisor")
                .open(summer("/supervisor?supervisor=Ng"))
                .valueOf("Head count"))
        .isEqualTo("7");

    asSupervisor("Ng").follow("Rank applicants: " + CORAL).tick("Strong: Ana Fernhollow");
    colleague
        .markets()
        .createRanking(
            CreateRankingRequest.newBuilder()
                .setParent(summer().toString())
                .setRanking(Ranking.newBuilder().setProject("coral").addRefused("a1"))
                .build());
    browser.follow("Save ranking").sees("Saved by someone else: No").review("ranking-conflict");
    assertThat(browser.isTicked("Strong: Ana Fernhollow")).isTrue();
    browser.follow("Save ranking").sees("1 ranked, 0 refused");
  }

  @Test
  void aSaveJustAfterTheDeadlineIsKeptAndToldInLocalTime() throws IOException {
    asSupervisor("Ng").follow("Rank applicants: " + CORAL).tick("No: Ben Pebblewick");
    setDeadline("2020-01-31T06:00:00Z");
    browser
        .follow("Save ranking")
        .sees("Nothing was saved", "05:00 PM GMT+11")
        .review("ranking-late");
    assertThat(browser.text()).doesNotContain("UTC", "06:00");
    assertThat(browser.isTicked("No: Ben Pebblewick")).isTrue();

    setDeadline("2099-01-31T06:00:00Z");
    asApplicant("a1").fill("Your statement", "Just in time?").fill("Position of " + KELP, "1");
    setDeadline("2020-01-31T06:00:00Z");
    browser.follow("Save").sees("Nothing was saved");
    assertThat(browser.valueOf("Your statement")).isEqualTo("Just in time?");
    assertThat(browser.valueOf("Position of " + KELP)).isEqualTo("1");
    assertThat(browser.open(summer("")).sees("Changes closed", "not out yet").markup())
        .doesNotContain("Remove");
    asSupervisor("Ng").sees("Changes closed", "The results are not out yet");
  }

  @Test
  void aRefusedFormComesBackAsTyped() throws IOException {
    asCoordinator("/settings").sees("runs count students");
    assertKept(
        "Save settings",
        Map.of(
            "Deadline",
            "2099-01-31T17:00",
            "Later deadline for supervisors",
            "2099-01-30T17:00",
            "Currency",
            "AUD"));
    browser
        .review("settings")
        .fill("Later deadline for supervisors", "2099-02-07T17:00")
        .follow("Save settings")
        .sees("Saved.");
    assertThat(browser.valueOf("Deadline")).isEqualTo("2099-01-31T17:00");
    assertThat(Protos.instant(colleague.getRound(summer()).getDeadline()))
        .as("typed in Sydney")
        .isEqualTo("2099-01-31T06:00:00Z");

    browser.open(summer("/applicant"));
    assertKept("Save applicant", Map.of("Id", "a1", "Name", "Second Ana", "Score", "7.5"));
    browser.open(summer("/applicant?applicant=a1"));
    assertKept("Save applicant", Map.of("Name", "Ana Reed", "Score", "high"));
    browser.open(summer("/supervisor"));
    assertKept("Save supervisor", Map.of("Id", "Ng", "Name", "Second Ng", "Head count", "4"));
    browser.open(summer("/project/edit"));
    assertKept(
        "Save project",
        Map.of(
            "Title",
            "Tides",
            "Description",
            "Two\n\nparagraphs",
            "Link",
            "javascript:alert(1)",
            "Places",
            "2"));
    browser.open(summer("/limit")).tick(KELP);
    assertKept("Save limit", Map.of("Name", "Boat seats", "At most", "six"));
    assertThat(browser.isTicked(KELP)).isTrue();
    browser.follow("Files");
    assertKept("Check list", Map.of("List", "s1, s2, s3"));
    browser.follow("Runs").tick("Place the most").click("More options");
    assertKept("Start run", Map.of("Lottery number", "lucky", "Time limit in seconds", "9"));
    assertThat(browser.isTicked("Place the most")).isTrue();
    browser.sees("The same number gives the same draw");
  }

  @Test
  void anEmptyBoxLeavesTheRowsBelowItInPlace() {
    asCoordinator("/project/edit?project=coral")
        .fill("Share of supervisor", "")
        .choose("Co-supervisor 1", "Diaz")
        .fill("Share of co-supervisor 1", "3")
        .follow("Save project");
    assertThat(
            colleague
                .markets()
                .getProject(
                    GetProjectRequest.newBuilder()
                        .setName(summer().entry(Table.PROJECTS, "coral"))
                        .build())
                .getSupervisorsList())
        .map(
            share ->
                share.getSupervisor()
                    + " "
                    + (share.getWeight().isEmpty() ? "1" : share.getWeight()))
        .containsExactly("Ng 1", "Diaz 3");

    browser
        .open(summer("/limit"))
        .fill("Name", "Boat seats")
        .fill("At most", "4")
        .tick(CORAL)
        .tick(KELP)
        .follow("Save limit")
        .follow("Boat seats")
        .fill("Weight of " + CORAL, "")
        .fill("Weight of " + KELP, "2")
        .follow("Save limit")
        .follow("Boat seats");
    assertThat(browser.valueOf("Weight of " + CORAL)).isIn("", "1");
    assertThat(browser.valueOf("Weight of " + KELP)).isEqualTo("2");
  }

  @Test
  void markupStaysText() throws IOException {
    String description =
        MARKUP + " [click](javascript:alert(1)) ![map](https://uni.example/map.png)";
    String link = "https://uni.example/?q='onmouseover='alert(1)&lt;";
    asCoordinator("/project/edit?project=coral")
        .fill("Title", MARKUP)
        .fill("Description", description)
        .fill("Link", link)
        .follow("Save project")
        .sees(MARKUP);
    browser.open(summer("/applicant?applicant=a1")).fill("Name", MARKUP).follow("Save applicant");
    assertIsText(
        browser
            .follow("Settings")
            .fill("Name", MARKUP)
            .follow("Save settings")
            .follow("Applicants"));
    assertIsText(
        browser.follow("Runs").follow("Start run").sees("not published").follow("Full report"));
    assertIsText(
        asApplicant("a1")
            .fill("Your statement", "Me: " + MARKUP)
            .follow("Get my receipt")
            .sees("Me: " + MARKUP));
    assertIsText(browser.follow("Projects"));
    assertIsText(browser.follow(MARKUP).sees(MARKUP + " click map", link));
    assertIsText(asSupervisor("Ng").follow("Rank applicants: " + MARKUP).sees("Me: " + MARKUP));
  }

  @Test
  void aCoordinatorWhoTriesALinkStaysCoordinator() throws IOException {
    asCoordinator()
        .open(linkOf(Role.ROLE_APPLICANT, "a1"))
        .sees("You are still signed in as coordinator")
        .review("others-link")
        .open(summer("/applicants"))
        .sees("Ben Pebblewick")
        .follow("Sign out")
        .open(summer("/applicants"))
        .sees("Open the personal link");
  }

  @Test
  void namesMayRepeatIdsSortByNumberAndAFullProjectIsNotOffered() {
    assertThat(asCoordinator("/applicants").text()).containsSubsequence("a2@", "a10@");
    browser
        .open(summer("/project/edit"))
        .fill("Title", "Coral")
        .fill("Places", "1")
        .choose("Supervisor", "Ng")
        .follow("Save project")
        .sees("Saved.");
    browser
        .follow("Cutoff")
        .fill("Name", "Summer")
        .tick("No money")
        .tick("No rankings")
        .follow("Create round")
        .sees("This round is empty");
    assertThat(browser.address()).endsWith("/rounds/summer-2");
    asApplicant("a10").follow("Browse projects").sees(DUNES);
    assertThat(browser.markup()).contains("Add: " + KELP).doesNotContain("Add: " + DUNES);
  }

  @Test
  void aCopyOfARoundHasItsProjectsButNotItsApplicants() {
    asCoordinator()
        .fill("Name of the new round", "Next summer")
        .follow("Copy round")
        .sees("Next summer", "Stage: Set up", "2 supervisors", "4 projects with 4 places")
        .follow("Applicants");
    assertThat(browser.text()).doesNotContain("Ana Fernhollow");
  }

  private void assertKept(String button, Map<String, String> typed) {
    typed.forEach(browser::fill);
    browser.follow(button).sees("Nothing was saved");
    typed.forEach((label, value) -> assertThat(browser.valueOf(label)).as(label).isEqualTo(value));
  }

  private static void assertIsText(Browser page) {
    assertThat(page.sees(MARKUP).markup().replaceAll("(aria-label|value)=\"[^\"]*\"", ""))
        .doesNotContain("<img", "href=\"javascript");
  }

  private void setDeadline(String moment) {
    colleague
        .rounds()
        .updateRound(
            UpdateRoundRequest.newBuilder()
                .setRound(
                    Round.newBuilder()
                        .setName(summer().toString())
                        .setDeadline(Protos.timestamp(Instant.parse(moment))))
                .setUpdateMask(Jobs.mask("deadline"))
                .build());
  }
}
