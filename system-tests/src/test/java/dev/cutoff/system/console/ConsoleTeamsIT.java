package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.MarketSpec;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Teams, quotas, loads and rooms in a browser. */
class ConsoleTeamsIT extends InBrowser {
  @BeforeEach
  void fillTheRound() {
    importSmallRound();
  }

  @Test
  void applicantsInviteEachOtherAndShareOneList() throws IOException {
    assertThat(asApplicant("a3").sees("My choices").text()).doesNotContain("team");
    asCoordinator("/settings").fill("Largest team", "2").follow("Save settings");

    asApplicant("a3")
        .follow("Form a team")
        .fill("Their id or email address", "a44")
        .follow("Invite")
        .sees("Nobody in this round has")
        .fill("Their id or email address", "A4@uni.example")
        .follow("Invite")
        .sees("Dee Mossgrove has not answered")
        .review("team-invited");
    asApplicant("a4")
        .sees(MAPS)
        .follow("You are invited to a team")
        .review("team-invitation")
        .follow("Join Cy Thistledown")
        .sees("You are in a team with Cy Thistledown");
    assertThat(browser.follow("Back to the choices").sees(KELP).review("team-choices").text())
        .doesNotContain(MAPS);

    browser
        .follow("a team")
        .click("Leave")
        .follow("Leave this team")
        .sees("You are in no team")
        .follow("Back to the choices")
        .sees(MAPS);
    asApplicant("a3").sees(KELP, "Form a team");
  }

  @Test
  void aCoordinatorSetsRulesInPlainControlsAndSeesWhomTheyName() throws IOException {
    asCoordinator("/limit")
        .fill("Name", "Strong ones")
        .fill("At most", "1")
        .click("Quotas and minimums")
        .choose("Whom it counts: column of test 1", "score")
        .choose("Whom it counts: kind of test 1", "is at least")
        .fill("Whom it counts: value of test 1", "high")
        .choose("It holds for", "Each project")
        .tick("All projects count, in place of those ticked")
        .follow("Save limit")
        .sees("is not one number")
        .fill("Whom it counts: value of test 1", "4")
        .follow("Save limit")
        .sees("at most 1 in each of 4 of 4 projects, counting 3 of 5 applicants")
        .follow("Strong ones")
        .sees("it names 3 of 5 applicants")
        .review("quota-form")
        .follow("Save limit");
    browser
        .click("Rooms")
        .follow("Add a room")
        .fill("Name", "Hut")
        .fill("Seats", "2")
        .choose("Projects: column of test 1", "project")
        .fill("Projects: value of test 1", "kelp; maps")
        .review("room-form")
        .follow("Save room")
        .sees("2 seats, for 2 of 4 projects")
        .review("rules-with-rooms");
    browser
        .open(summer("/project/edit?project=coral"))
        .click("Requirements, rooms and a fixed cost")
        .choose("Requires: column of test 1", "score")
        .choose("Requires: kind of test 1", "is at least")
        .fill("Requires: value of test 1", "5")
        .follow("Save project");
    browser
        .open(summer("/applicant?applicant=a1"))
        .click("Team, extra cost, and who must be apart")
        .fill("Never with", "a2")
        .follow("Save applicant")
        .review("applicant-rules");
    browser
        .open(summer("/supervisor?supervisor=Ng"))
        .click("Their load and account")
        .fill("Target", "1")
        .follow("Save supervisor");

    MarketSpec stored = colleague.exportMarket(summer()).spec();
    assertThat(stored.limits().get(0).applicants()).isEqualTo("score>=4");
    assertThat(stored.projects().get(0).requires()).isEqualTo("score>=5");
    assertThat(stored.applicants().get(0).apartFrom()).containsExactly("a2");
    assertThat(browser.open(summer("/runs")).isTicked("Place the most, with even loads")).isTrue();
    browser.follow("Start run").sees("2 of 5 applicants have a place");
  }
}
