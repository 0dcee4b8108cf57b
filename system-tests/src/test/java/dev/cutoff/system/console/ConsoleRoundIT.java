package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ARROW_DOWN;
import static org.openqa.selenium.Keys.ARROW_UP;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** From an empty server to publication, in all three roles and without any file. */
class ConsoleRoundIT extends InBrowser {
  private static final List<String> SURVEYS =
      Stream.of("ants", "bats", "crabs", "doves", "eels", "frogs", "geckos", "hares")
          .map(animals -> "Survey of " + animals)
          .toList();
  private static final String STATEMENT = "I have dived in kelp for three summers.";

  private String adasLink = "";

  @Test
  void aWholeRoundNeedsNoFile() throws IOException {
    browser.open(console).sees("Open the personal link").review("sign-in");
    theCoordinatorSetsUp();
    supervisorsPropose();
    theCoordinatorApproves();
    anApplicantSearchesAndChooses();
    sheOrdersTenChoicesOnAPhone();
    theCoordinatorActsForSomeone();
    aSupervisorRanks();
    theCoordinatorRunsPinsAndPublishes();
    everyoneSeesTheirPart();
  }

  private void theCoordinatorSetsUp() throws IOException {
    asCoordinator()
        .sees("No rounds yet")
        .review("rounds-empty")
        .fill("Name", "Summer")
        .tick("Places are paid from supervisors' budgets")
        .tick("Supervisors rank")
        .follow("Create round")
        .sees("This round is empty", "Stage: Set up")
        .review("overview-empty");
    browser
        .follow("Paste a staff list")
        .fill(
            "List",
            """
            t1, Zoë Marlowe, t1@uni.example
            t2, Idris Okonta, t2@uni.example
            t3, Pia Vireo, t3@uni.example
            """)
        .follow("Check list")
        .sees("3 supervisors")
        .follow("Import");
    browser
        .follow("Paste a class list")
        .fill(
            "List",
            """
            s1, Ada Fernhollow, s1@uni.example
            s2, Bo Pebblewick, s2@uni.example
            s3, Cy Thistledown, s3@uni.example
            s4, Dee Mossgrove, s4@uni.example
            """)
        .follow("Check list")
        .sees("4 applicants")
        .follow("Import")
        .sees("0 of 4 have chosen");
    browser
        .follow("Change settings")
        .fill("Most choices", "10")
        .fill("Currency", "EUR")
        .follow("Save settings")
        .follow("Overview")
        .follow("Let supervisors propose projects")
        .sees("Stage: Projects");
  }

  private void supervisorsPropose() throws IOException {
    asSupervisor("t1")
        .sees("Propose your projects")
        .fill("The most that you will pay in EUR", "12345")
        .follow("Save budget")
        .follow("Propose a project")
        .fill("Title", KELP)
        .fill("Description", "We dive **every week**.\n\n- counting\n- mapping")
        .fill("Link", "https://uni.example/kelp")
        .fill("Places", "1")
        .fill("Cost of a place in EUR", "6000")
        .choose("Co-supervisor 1", "Idris Okonta")
        .review("project-form")
        .follow("Send proposal")
        .sees("has gone to the coordinator", "Awaits approval")
        .review("supervisor-proposing");
    asSupervisor("t2")
        .sees(KELP)
        .fill("The most that you will pay in EUR", "9876")
        .follow("Save budget")
        .follow("Propose a project")
        .fill("Title", MAPS)
        .fill("Places", "1")
        .fill("Cost of a place in EUR", "6000")
        .follow("Send proposal");
    asApplicant("s1").sees("Choices have not opened yet").follow("read about the projects");
    assertThat(browser.text()).doesNotContain(KELP);
  }

  private void theCoordinatorApproves() throws IOException {
    asCoordinator("")
        .follow("See the proposals")
        .review("proposals")
        .follow("Approve: " + MAPS)
        .follow(KELP)
        .sees("Zoë Marlowe", "Idris Okonta")
        .review("project")
        .follow("Approve");
    for (String survey : SURVEYS) {
      browser
          .open(summer("/project/edit"))
          .fill("Title", survey)
          .fill("Places", "1")
          .fill("Cost of a place in EUR", "6000")
          .choose("Supervisor", "Pia Vireo")
          .follow("Save project");
    }
    browser
        .follow("Overview")
        .sees("10 projects with 10 places")
        .follow("Open choices")
        .sees("Stage: Choices");
    adasLink =
        browser
            .follow("Applicants")
            .follow("Ada Fernhollow")
            .review("applicant-form")
            .follow("Get their link")
            .review("link")
            .valueOf("Link");
  }

  private void anApplicantSearchesAndChooses() throws IOException {
    signIn(adasLink)
        .sees("You have not chosen any project yet")
        .review("choices-empty")
        .follow("Browse projects");
    for (String survey : SURVEYS) {
      browser.follow("Add: " + survey);
    }
    browser
        .review("browse")
        .follow("Add: " + MAPS)
        .fill("Title, topic or supervisor", "curacao ZOE kelp")
        .follow("Search")
        .sees(KELP);
    assertThat(browser.text()).doesNotContain(MAPS, "Survey");
    browser.follow(KELP).review("reading");
    assertThat(browser.markup())
        .contains(
            "<strong>every week</strong>", "<li>counting</li>", "href=\"https://uni.example/kelp\"")
        .doesNotContain("6000", "6,000");
    browser
        .follow("Add: " + KELP)
        .sees("10 projects, the most allowed")
        .follow("Put them in order");
  }

  private void sheOrdersTenChoicesOnAPhone() throws IOException {
    List<String> order = new ArrayList<>(SURVEYS);
    order.addAll(0, List.of(MAPS));
    order.add(1, KELP);
    browser
        .onPhone(true)
        .drag("Move: " + MAPS, "Move: " + SURVEYS.get(0))
        .sees("Moved to position 1. Saved.")
        .drag("Move: " + KELP, "Move: " + SURVEYS.get(0))
        .sees("Moved to position 2. Saved.");
    assertStored(order);

    browser
        .press("Move: " + SURVEYS.get(0), ARROW_DOWN, ARROW_DOWN, ARROW_DOWN, ARROW_DOWN, ARROW_UP)
        .sees("Moved to position 6. Saved.");
    order.add(5, order.remove(2));
    assertStored(order);

    browser
        .withScripts(false)
        .open(summer(""))
        .sees("Type a new number")
        .fill("Position of " + KELP, "1")
        .follow("Save")
        .withScripts(true);
    order.add(0, order.remove(1));
    assertStored(order);

    browser
        .fill("Your statement", STATEMENT)
        .review("choices")
        .follow("Get my receipt")
        .sees("were saved on", "as change number", STATEMENT)
        .review("receipt")
        .onPhone(false);
    assertThat(browser.text()).containsSubsequence(order);
  }

  private void assertStored(List<String> order) {
    assertThat(browser.open(summer("")).text()).containsSubsequence(order);
  }

  private void theCoordinatorActsForSomeone() throws IOException {
    asCoordinator("").sees("1 of 4 have chosen").review("overview").follow("See who has not");
    assertThat(browser.text()).doesNotContain("Ada");
    browser
        .follow("Bo Pebblewick")
        .follow("See or enter their choices")
        .follow("Browse projects")
        .follow("Add: " + KELP)
        .follow("Add: " + MAPS)
        .follow("Put them in order")
        .sees("You are acting for Bo Pebblewick")
        .review("acting")
        .follow("History")
        .review("history");
    assertThat(browser.text())
        .containsPattern("coordinator\\s+Changed the applicant \"s2\"")
        .contains("Bo Pebblewick: " + KELP + "; " + MAPS);
  }

  private void aSupervisorRanks() throws IOException {
    asSupervisor("t1")
        .follow("Rank applicants: " + KELP)
        .sees("Ada Fernhollow", STATEMENT)
        .tick("Strong: Ada Fernhollow")
        .tick("Fine: Bo Pebblewick")
        .follow("Save ranking")
        .sees("2 ranked, 0 refused, 0 undecided");
    asApplicant("s3")
        .follow("Browse projects")
        .follow("Add: " + KELP)
        .follow("Add: " + SURVEYS.get(0));
    asCoordinator("")
        .follow("Close choices")
        .sees("Stage: Rankings")
        .follow("Supervisors")
        .sees("1 to rank")
        .review("supervisors");
    asApplicant("s3").sees("Choices have closed");
    assertThat(browser.text()).doesNotContain("Add more projects");

    asSupervisor("t1")
        .sees("1 to go", "1 to rank")
        .review("supervisor")
        .follow("Rank applicants: " + KELP)
        .review("ranking-groups");
    assertThat(browser.text()).containsPattern("Cy Thistledown s3\\s+new");
    browser
        .follow("Save, and put them in order")
        .drag("Move: Cy Thistledown", "Move: Bo Pebblewick")
        .follow("Save ranking")
        .sees("3 ranked")
        .review("ranking-order");
    assertThat(browser.text()).containsSubsequence("Ada", "Cy", "Bo ");
  }

  private void theCoordinatorRunsPinsAndPublishes() throws IOException {
    asCoordinator("")
        .follow("Close rankings")
        .sees(
            "have ranked nobody",
            "8 chosen projects have only supervisors with a budget or head count of 0",
            "1 applicant has chosen nothing",
            "Dee Mossgrove")
        .follow("Supervisors")
        .follow("Pia Vireo")
        .tick("No limit")
        .fill("Budget in EUR", "")
        .follow("Save supervisor")
        .follow("Runs")
        .sees("8 chosen projects have a supervisor with no limit on what they pay")
        .follow("Supervisors")
        .follow("Pia Vireo")
        .tick("No limit")
        .fill("Budget in EUR", "0")
        .follow("Save supervisor")
        .follow("Runs")
        .sees("a budget or head count of 0", "projects that can take anyone offer 2 places")
        .click("More options")
        .review("check")
        .follow("Start run")
        .sees("not published")
        .review("run")
        .follow("Who goes where")
        .review("places");
    assertThat(browser.text()).containsSubsequence("Ada", KELP, "Bo ", MAPS, "Cy", "No place");
    browser
        .follow("Why, or pin: Bo Pebblewick")
        .choose("Project", KELP)
        .review("pin")
        .follow("Pin and run")
        .sees("Since run 1")
        .follow("See who moved")
        .review("compare");
    assertThat(browser.text())
        .containsSubsequence("Who moved", "Ada Fernhollow", KELP, MAPS)
        .contains("Bo Pebblewick", "EUR 12,000.00")
        .doesNotContain("Cy Thistledown");
    browser
        .follow("Go to run 2")
        .follow("Full report")
        .sees("Summer", "EUR")
        .review("report")
        .follow("Back to the run")
        .follow("Publish")
        .sees("It places 2 of 4")
        .review("publish")
        .follow("Publish this run")
        .sees("Published.", "Stage: Results")
        .follow("Rules")
        .sees("Bo Pebblewick")
        .review("rules")
        .follow("Bo Pebblewick")
        .review("placement-form")
        .follow("Runs")
        .review("runs")
        .follow("Overview")
        .sees("Run 2 is published")
        .follow("Cutoff")
        .sees("Results")
        .review("rounds");
  }

  private void everyoneSeesTheirPart() throws IOException {
    signIn(adasLink).sees("Placed at \"" + MAPS + "\", your 2nd choice").review("result-placed");
    assertThat(browser.markup()).doesNotContain("Remove", "Browse projects");
    asApplicant("s3").sees("Not placed", "no funded place was left").review("result-unplaced");
    assertThat(browser.text())
        .doesNotContain("budget", "EUR", "6,000", "12,345", "9,876", "in line");
    browser.open(summer("/runs/2")).sees("This is not open to you").review("forbidden");
    asSupervisor("t1")
        .sees("The results are out", "You pay", "Bo Pebblewick")
        .review("supervisor-results");
    assertThat(browser.text()).doesNotContain("Ada", "Save budget");
  }
}
