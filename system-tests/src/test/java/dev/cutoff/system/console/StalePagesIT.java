package dev.cutoff.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.Table;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.lists.Order;
import dev.cutoff.system.TcpProxy;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.GetApplicantRequest;
import dev.cutoff.v1.GetRankingRequest;
import dev.cutoff.v1.ListProjectsRequest;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.v1.UpdateRoundRequest;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Forms survive Back, two tabs, a double tap and a bad network. It runs in Firefox too. */
class StalePagesIT extends InBrowser {
  private static final String ANA = "Ana Fernhollow";
  private static final String BEN = "Ben Pebblewick";
  private static final String ELI = "Eli Quillfeather";

  @BeforeEach
  void fillTheRound() {
    importSmallRound();
  }

  @Test
  void afterBackEachVerdictStaysWithItsApplicant() {
    asSupervisor("Ng")
        .follow("Rank applicants: " + CORAL)
        .tick("No: " + ANA)
        .tick("Strong: " + BEN)
        .follow("Save ranking");
    browser.back().sees(ANA).follow("Save ranking");
    assertThat(marks()).isEqualTo(Map.of("a1", "no", "a2", "1"));

    browser
        .follow("Save, and put them in order")
        .fill("Rank of " + ANA, "1")
        .fill("Rank of " + BEN, "no")
        .follow("Save ranking");
    browser.back().sees(ANA).follow("Save, and sort them into groups");
    assertThat(marks()).isEqualTo(Map.of("a1", "1", "a2", "no"));
  }

  @Test
  void afterBackEachNumberStaysWithItsProject() {
    choose("a1", "coral", "kelp", "maps", "dunes");
    asApplicant("a1")
        .fill("Position of " + DUNES, "1")
        .fill("Position of " + MAPS, "2")
        .follow("Save");
    assertThat(choices("a1")).containsExactly("dunes", "maps", "coral", "kelp");
    browser.back().sees(KELP).follow("Remove: " + KELP);
    assertThat(choices("a1")).containsExactly("dunes", "maps", "coral");
  }

  @Test
  void aProposalSentTwiceOrAgainAfterBackIsOneProject() {
    colleague
        .rounds()
        .updateRound(
            UpdateRoundRequest.newBuilder()
                .setRound(
                    Round.newBuilder()
                        .setName(summer().toString())
                        .setStage(RoundStage.ROUND_STAGE_PROJECTS))
                .build());
    asSupervisor("Ng")
        .follow("Propose a project")
        .fill("Title", "Tides")
        .fill("Places", "1")
        .sendTwice("Send proposal")
        .sees("has gone to the coordinator");
    browser
        .back()
        .sees("Send proposal")
        .fill("Title", "Tides")
        .fill("Places", "1")
        .follow("Send proposal");
    assertThat(
            colleague
                .markets()
                .listProjects(
                    ListProjectsRequest.newBuilder().setParent(summer().toString()).build())
                .getProjectsList())
        .map(Project::getTitle)
        .containsOnlyOnce("Tides");
  }

  @Test
  void twoTabsMergeWhereTheyCanAndShowWhereTheyCannot() {
    String ranking = asSupervisor("Ng").follow("Rank applicants: " + CORAL).address();
    browser
        .tick("Strong: " + BEN)
        .meanwhile(ranking, tab -> tab.tick("No: " + ANA).follow("Save ranking"))
        .follow("Save ranking");
    assertThat(marks()).isEqualTo(Map.of("a1", "no", "a2", "1"));

    browser
        .tick("Fine: " + BEN)
        .meanwhile(ranking, tab -> tab.tick("No: " + BEN).follow("Save ranking"))
        .follow("Save ranking")
        .sees("Nothing was saved", "Saved by someone else: No");
    assertThat(browser.isTicked("Fine: " + BEN)).isTrue();
    assertThat(marks()).containsEntry("a2", "no");
    assertThat(browser.asksBeforeLeaving()).isTrue();

    asApplicant("a1")
        .fill("Position of " + KELP, "1")
        .fill("Your statement", "I dive.")
        .meanwhile(summer("/projects"), tab -> tab.follow("Add: " + MAPS))
        .follow("Save")
        .sees("Saved.");
    assertThat(choices("a1")).containsExactly("kelp", "coral", "maps");
    assertThat(browser.valueOf("Your statement")).isEqualTo("I dive.");
  }

  @Test
  void aStalePageNeitherEndsTheAnswersNorTakesPlacesUnseen() {
    String publish =
        asCoordinator("/runs")
            .follow("Start run")
            .sees("not published")
            .follow("Publish")
            .address();
    browser.meanwhile(
        summer("/project?project=maps"),
        tab ->
            tab.meanwhile(
                    publish,
                    third -> third.fill("Answer by", "2099-01-31T17:00").follow("Publish this run"))
                .click("Withdraw")
                .follow("Withdraw this project")
                .sees("Nothing was withdrawn", "Dee Mossgrove"));
    browser
        .follow("Publish this run")
        .sees("Nothing was saved", "have been changed since you saw them");
    assertThat(colleague.getRound(summer()).hasOffers()).isTrue();
  }

  @Test
  void anArrowMovesOneRowAndKeepsWhatWasTyped() {
    Stream.of("a3", "a4", "a10").forEach(id -> choose(id, "coral"));
    asSupervisor("Ng")
        .follow("Rank applicants: " + CORAL)
        .follow("Save, and put them in order")
        .fill("Rank of " + ELI, "5")
        .fill("Rank of " + ANA, "no")
        .fill("Rank of " + BEN, "2")
        .fill("Rank of Cy Thistledown", "2")
        .fill("Rank of Dee Mossgrove", "1");
    assertThat(browser.asksBeforeLeaving()).isTrue();
    browser
        .press("Move: " + ELI, Keys.ARROW_UP)
        .press("Move: " + ANA, Keys.ARROW_UP)
        .follow("Save ranking");
    assertThat(marks()).isEqualTo(Map.of("a4", "1", "a10", "2", "a2", "3", "a3", "3", "a1", "no"));
    assertThat(browser.asksBeforeLeaving()).isFalse();

    choose("a1", "coral", "kelp", "maps", "dunes");
    asApplicant("a1")
        .fill("Position of " + DUNES, "1")
        .press("Move: " + KELP, Keys.ARROW_DOWN)
        .sees("Saved.");
    assertThat(choices("a1")).containsExactly("dunes", "coral", "kelp", "maps");
  }

  @Test
  void aBadNetworkLosesNothing() throws IOException {
    URI direct = URI.create(console);
    try (TcpProxy network = new TcpProxy().to(direct.getPort())) {
      String through = "http://" + network.address();
      signIn(linkOf(Role.ROLE_APPLICANT, "a10").replace(console, through))
          .open(through + "/rounds/summer/projects");
      Runnable arrive = network.delay();
      browser
          .click("Add: " + MAPS)
          .click("Add: " + MAPS)
          .click("Add: " + KELP)
          .click("Add: " + CORAL);
      arrive.run();
      browser.sees("3rd choice").follow("Put them in order");
      assertThat(choices("a10")).containsExactly("maps", "kelp", "coral");

      network.refuse(true);
      browser.press("Move: " + CORAL, Keys.ARROW_UP, Keys.ARROW_UP).sees("Not saved yet");
      assertThat(browser.asksBeforeLeaving()).isTrue();
      network.refuse(false);
      browser.sees("Moved to position 1. Saved.");
      assertThat(choices("a10")).containsExactly("coral", "maps", "kelp");
      assertThat(browser.asksBeforeLeaving()).isFalse();
    }
  }

  private void choose(String applicant, String... projects) {
    Applicant.Builder wanted =
        Applicant.newBuilder().setName(summer().entry(Table.APPLICANTS, applicant));
    Stream.of(projects).forEach(project -> wanted.addChoicesBuilder().setProject(project));
    colleague
        .markets()
        .updateApplicant(UpdateApplicantRequest.newBuilder().setApplicant(wanted).build());
  }

  private List<String> choices(String applicant) {
    return Order.ofChoices(
            colleague
                .markets()
                .getApplicant(
                    GetApplicantRequest.newBuilder()
                        .setName(summer().entry(Table.APPLICANTS, applicant))
                        .build()))
        .ids();
  }

  private Map<String, String> marks() {
    return Marks.of(
            colleague
                .markets()
                .getRanking(
                    GetRankingRequest.newBuilder()
                        .setName(summer().entry(Table.RANKINGS, "coral"))
                        .build()))
        .byApplicant();
  }
}
