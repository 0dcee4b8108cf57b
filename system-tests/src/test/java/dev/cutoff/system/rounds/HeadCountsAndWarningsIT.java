package dev.cutoff.system.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.FieldMask;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Verdicts;
import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import dev.cutoff.system.TiedRounds;
import dev.cutoff.system.WithClient;
import dev.cutoff.system.console.Browser;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.GetSupervisorRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateProjectRequest;
import dev.cutoff.v1.UpdateSupervisorRequest;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RoundName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeadCountsAndWarningsIT extends WithClient {
  private static final String WARNING = "The table <marks> is not read.";

  private final RoundName round = Jobs.roundWith(client, TiedRounds.withHeadCounts());

  @Test
  void anOutcomeKeepsItsUnitsButAFeasibilityServiceGetsBareNumbers() {
    Run run = Jobs.finish(client, round, Goal.CUTOFF);
    Jobs.assertSolvedAsLocally(client, run, TiedRounds.withHeadCounts());
    Outcome outcome = client.outcome(run.getName());
    assertThat(Verdicts.summary(outcome))
        .contains("The supervisors take 2 students, with no limit for 1 supervisor.");
    assertThat(MarketEncoder.encode(outcome.market().constraints()).getSupervisorsList())
        .containsExactly(
            Supervisor.newBuilder().setId("Ng").setBudget("1").build(),
            Supervisor.newBuilder().setId("Diaz").setBudget("1").build());
  }

  @Test
  void noLimitFollowsALaterCapacity() {
    client
        .markets()
        .updateProject(
            UpdateProjectRequest.newBuilder()
                .setProject(
                    Project.newBuilder()
                        .setName(round.entry(Table.PROJECTS, "kelp"))
                        .setCapacity(40))
                .build());
    assertThat(Jobs.finish(client, round, Goal.CUTOFF).getPlaced()).isEqualTo(3);
    assertThat(
            client
                .markets()
                .getSupervisor(
                    GetSupervisorRequest.newBuilder()
                        .setName(round.entry(Table.SUPERVISORS, "Diaz"))
                        .build())
                .getBudget())
        .isEqualTo("40");
  }

  @Test
  void anEditIsNeitherIgnoredNorMixesUnits() {
    assertThatThrownBy(() -> setBudget("Diaz", "7", "budget")).hasMessageContaining("has no limit");
    assertThatThrownBy(() -> setBudget("Diaz", "7", "budget", "unit"))
        .hasMessageContaining("has a head count");
    assertThatThrownBy(() -> setBudget("Ng", "1.5", "budget"))
        .hasMessageContaining("not a number of students");
    assertThat(setBudget("Ng", "2", "budget").getUnit()).isEqualTo(BudgetUnit.BUDGET_UNIT_PLACES);
  }

  @Test
  void warningsOutliveAMergeButNotAReplacement() {
    client.importMarket(round, TiedRounds.withHeadCounts(), List.of(), List.of(WARNING));
    client.importMarket(
        ImportMarketRequest.newBuilder()
            .setParent(round.toString())
            .setMerge(true)
            .addWarnings("Another.")
            .build(),
        parts -> {});
    Run run = Jobs.finish(client, round, Goal.CUTOFF);
    assertThat(client.outcome(run.getName()).warnings()).containsExactly("Another.", WARNING);
    assertThat(run.getNoticesList()).doesNotContain(WARNING);
    client.importMarket(round, TiedRounds.withHeadCounts());
    assertThat(Jobs.finish(client, round, Goal.CUTOFF).getWarningsList()).isEmpty();
  }

  @Test
  void fetchPrintsWarningsLastAndTheReportFirst(@TempDir Path folder) throws Exception {
    client.importMarket(round, TiedRounds.withHeadCounts(), List.of(), List.of(WARNING));
    Jobs.finish(client, round, Goal.CUTOFF);
    Path token = Files.writeString(folder.resolve("token"), coordinatorToken());
    Path out = folder.resolve("out");
    String terminal =
        Program.cutoff(
                "fetch",
                "--server",
                Site.embedded().address(),
                "--token-file",
                token,
                "--round",
                round.round(),
                "--out",
                out)
            .expect(0);
    assertThat(terminal.strip()).endsWith("Warning: " + WARNING);
    assertThat(Files.readString(out.resolve("report.html")))
        .containsSubsequence(
            "<h1>",
            "Matching report · ",
            "(UTC)",
            "note warning",
            "The table &lt;marks&gt; is not read.",
            "Audit: ");
    assertThat(Files.readString(out.resolve("summary.json")))
        .contains("\"warnings\" : [ \"" + WARNING);
  }

  @Test
  void theConsoleSpeaksOfStudents() throws Exception {
    client.importMarket(round, TiedRounds.withHeadCounts(), List.of(), List.of(WARNING));
    Run run = Jobs.finish(client, round, Goal.CUTOFF);
    client.runs().publishRun(PublishRunRequest.newBuilder().setName(run.getName()).build());
    String console = Site.embedded().consoleUrl();
    String pages = console + "/rounds/" + round.round();
    try (Browser browser = new Browser()) {
      browser.open(console + "/sign-in#" + coordinatorToken()).sees("Sign out");
      browser
          .open(pages + "/runs/1")
          .sees(WARNING, "The supervisors take 2 students")
          .review("run-head-counts")
          .follow("Full report")
          .sees(WARNING, "Ng can take no more students");
      browser
          .open(pages + "/supervisors")
          .sees("Head count")
          .follow("Diaz")
          .fill("Head count", "4")
          .follow("Save supervisor");
      assertThat(browser.open(pages + "/supervisor?supervisor=Diaz").valueOf("Head count"))
          .isEqualTo("4");
      browser
          .forget()
          .open(console + "/sign-in#" + site.token(Role.ROLE_SUPERVISOR, round.university(), "Ng"))
          .sees("Sign out");
      assertThat(browser.open(pages).sees("towards your head count").text())
          .doesNotContain("pay", "Budget", "1.00");
    }
  }

  private String coordinatorToken() {
    return site.token(Role.ROLE_COORDINATOR, round.university(), "coordinator");
  }

  private Supervisor setBudget(String id, String budget, String... mask) {
    return client
        .markets()
        .updateSupervisor(
            UpdateSupervisorRequest.newBuilder()
                .setSupervisor(
                    Supervisor.newBuilder()
                        .setName(round.entry(Table.SUPERVISORS, id))
                        .setBudget(budget))
                .setUpdateMask(FieldMask.newBuilder().addAllPaths(List.of(mask)))
                .build());
  }
}
