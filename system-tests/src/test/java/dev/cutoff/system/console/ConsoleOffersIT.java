package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Offers are answered, and the next pass hands on the place that came free. */
class ConsoleOffersIT extends InBrowser {
  private static final String HOLD = "Accept, and stay in line for better";

  @Test
  void aFreedPlaceGoesToTheFirstInLine() throws IOException {
    importSmallRound();
    asCoordinator("/projects?applicant=a10")
        .follow("Add: " + CORAL)
        .follow("Runs")
        .follow("Start run")
        .sees("not published")
        .follow("Publish")
        .fill("Answer by", "2099-01-31T17:00")
        .follow("Publish this run")
        .sees("Published.");

    asApplicant("a1")
        .sees(KELP, "Please answer by Jan 31, 2099, 05:00 PM", CORAL + ": 1st in line")
        .review("offer")
        .tick(HOLD)
        .follow("Send answer")
        .sees("Your answer: " + HOLD)
        .review("offer-answered");
    asApplicant("a2").sees("Not placed", CORAL + ": 2nd in line").review("offer-waiting");
    asApplicant("a10")
        .tick("Leave the round")
        .follow("Send answer")
        .sees("you have no place")
        .review("offer-left");

    asCoordinator("").follow("See the answers").review("answers");
    assertThat(browser.text())
        .containsSubsequence("Ana", HOLD, "Cy", "Not yet", "Eli", "Leave the round");
    browser.follow("Change this").sees("Ask for answers to run 1").review("answer-terms");
    assertThat(browser.valueOf("Answer by")).isEqualTo("2099-01-31T17:00");
    browser
        .fill("Answer by", "2099-02-02T09:00")
        .follow("Save")
        .follow("See the answers")
        .sees("due by Feb 2, 2099, 09:00 AM")
        .follow("Cy Thistledown")
        .sees("You are acting for Cy Thistledown")
        .tick("Accept")
        .follow("Send answer")
        .sees("Your answer, as your coordinator entered it: Accept.")
        .open(summer("/offers"))
        .follow("Prepare the next pass")
        .follow("Start run")
        .sees("not published")
        .follow("Publish")
        .sees("Nobody loses a place")
        .fill("Answer by", "2099-02-07T17:00")
        .follow("Publish this run");
    asApplicant("a1")
        .sees("Placed at \"" + CORAL + "\", your 1st choice", "Please answer by Feb 7");
    asApplicant("a2").sees(CORAL + ": 1st in line");
  }
}
