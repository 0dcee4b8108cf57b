package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.generate.Recipe;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.TiedRounds;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Nobody loses a place unseen, before a run or after its publication. */
class ConsoleRunsIT extends InBrowser {
  @Test
  void onlyANoRefusesAnyone() {
    importSmallRound();
    asSupervisor("Ng")
        .follow("Rank applicants: " + CORAL)
        .tick("Strong: Ben Pebblewick")
        .tick("Fine: Ana Fernhollow")
        .follow("Save ranking");
    asCoordinator("/runs").sees("2 chosen projects have ranked nobody", KELP, MAPS);
    assertThat(placesOfANewRun())
        .as("one ranking costs the silent projects nobody")
        .containsSubsequence("Ana", KELP, "Ben", CORAL, "Cy", KELP, "Dee", MAPS);

    asSupervisor("Ng")
        .follow("Rank applicants: " + CORAL)
        .tick("No: Ben Pebblewick")
        .tick("No: Ana Fernhollow")
        .follow("Save ranking");
    assertThat(asCoordinator("/supervisors").text())
        .containsPattern("Ng[^\\n]*Done")
        .containsPattern("Diaz[^\\n]*Not yet");
    assertThat(browser.follow("Runs").isTicked("Put them last")).isTrue();
    assertThat(placesOfANewRun()).doesNotContain(CORAL).contains(MAPS);

    asSupervisor("Ng")
        .follow("Rank applicants: " + CORAL)
        .tick("Fine: Ana Fernhollow")
        .follow("Save ranking");
    asApplicant("a1").follow("Remove: " + CORAL);
    asApplicant("a10").follow("Browse projects").follow("Add: " + CORAL);
    assertThat(asCoordinator("/supervisors").text()).containsPattern("Ng[^\\n]*1 to rank");
    browser.follow("Runs").sees("neither ranked nor refused them", "Eli Quillfeather");
    assertThat(placesOfANewRun()).as("the latecomer").containsSubsequence("Eli", CORAL);
  }

  @Test
  void aWithdrawalShowsEverywhereAndCanBeUndone() throws IOException {
    publishSmallRound();
    browser
        .follow("Applicants")
        .follow("Dee Mossgrove")
        .click("Withdraw")
        .follow("Withdraw this applicant")
        .sees("Applicant Dee Mossgrove")
        .review("withdrawn");
    browser
        .open(summer("/runs/1"))
        .sees("1 place no longer stands: \"Dee Mossgrove\"")
        .follow("Who goes where")
        .sees(MAPS + " withdrawn since");
    assertThat(asSupervisor("Diaz").sees("towards your head count").text())
        .containsPattern("Dee Mossgrove[^\\n]*withdrawn since")
        .doesNotContain("pay", "Budget");

    asCoordinator("/withdrawn")
        .follow("Restore: Applicant Dee Mossgrove")
        .sees("Nothing is withdrawn");
    assertThat(browser.open(summer("/runs/1/places")).text()).doesNotContain("withdrawn");
    asApplicant("a4").sees("Placed at \"" + MAPS + "\"");
  }

  @Test
  void aLaterRunHoldsPlacesOrAsksBeforeTakingOneAway() throws IOException {
    publishSmallRound();
    browser.open(summer("/projects?applicant=a10")).follow("Add: " + MAPS).follow("Runs");
    assertThat(placesOfANewRun()).containsSubsequence("Dee", MAPS, "Eli", "No place");
    browser.follow("Back to the run").follow("Publish").sees("Nobody loses a place");

    browser
        .follow("Runs")
        .tick("Hold the published places")
        .follow("Start run")
        .sees("not published")
        .follow("Publish")
        .sees("1 applicant would lose a place that they were told of", "Dee Mossgrove")
        .review("publish-losses")
        .click("Publish this run");
    assertThat(colleague.getRound(summer()).getPublishedRun())
        .isEqualTo(summer().run(1).toString());
    browser.tick("Take these places away").follow("Publish this run").sees("Published.");
    browser
        .follow("Runs")
        .follow("Compare")
        .sees("From run 2 to run 3", "Who moved", "Dee Mossgrove");
    browser.follow("History").sees("Published run 3");
    asApplicant("a4").sees("Not placed", "1st choice,");
  }

  @Test
  void adviceNamesTheOptionsOfTheForm() throws IOException {
    colleague.importMarket(colleague.openRound("summer"), TiedRounds.small());
    asCoordinator("/runs")
        .tick("Leave them out")
        .click("More options")
        .fill("Lottery number", Long.toString(TiedRounds.unluckySeed()))
        .follow("Start run")
        .sees("try the aim “Place the most”", "“Leave them out, unless the project ranked nobody”")
        .review("run-advice");
    browser
        .follow("Runs")
        .tick("Place the most, with the fewest low choices")
        .follow("Start run")
        .sees("not published")
        .follow("Full report")
        .sees("Proven: however ties are settled", "fewer at the worst choice");
    browser
        .follow("Runs")
        .click("More options")
        .tick("Place the most, with ties by lottery")
        .follow("Start run")
        .sees("not published", "Proven");
  }

  @Test
  void aLongSearchShowsLiveAndCanBeStopped() throws IOException {
    colleague.importMarket(
        colleague.openRound("summer"), Jobs.generated(Recipe.Kind.BUDGETS, 6_000, 1));
    asCoordinator("/runs")
        .click("More options")
        .tick("Place the most, with ties by lottery")
        .fill("Time limit in seconds", "600")
        .follow("Start run")
        .sees("Searching");
    Browser.patiently()
        .until(() -> browser.text().matches("(?s).*Best so far\\s+[0-9,]+.*Bound\\s+[0-9,]+.*"));
    browser
        .review("run-live")
        .follow("Stop and keep the best")
        .sees("Download outcome", "The search was cut short");
    assertThat(browser.onPhone(true).height()).as("pixels on a phone").isLessThan(4_000);
    assertThat(browser.follow("Full report").markup()).contains("These are the first 300");
    browser
        .follow("Settings")
        .click("Erase this round")
        .fill("Type summer to confirm", "summer")
        .follow("Erase for good")
        .sees("The round was erased", "No rounds yet");
  }

  private void publishSmallRound() {
    importSmallRound();
    asCoordinator("/runs")
        .follow("Start run")
        .sees("not published")
        .follow("Publish")
        .follow("Publish this run");
  }

  private String placesOfANewRun() {
    return browser.follow("Start run").sees("not published").follow("Who goes where").text();
  }
}
