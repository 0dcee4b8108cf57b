package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import com.google.protobuf.util.JsonFormat;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Page;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.system.mail.Mailshots;
import dev.cutoff.v1.ExportPersonResponse;
import dev.cutoff.v1.ListAccessRecordsRequest;
import dev.cutoff.v1.ListAccessRecordsResponse;
import dev.cutoff.v1.ListColleaguesRequest;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Status;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One university among others: its record of access, its people's data, its limits and its end. */
class TenancyIT {
  private final Site site = Site.of(Site.embedded());
  private final Tenant north = new Tenant();
  private final String kim = north.add(north.founder, "kim");

  @AfterEach
  void close() {
    north.close();
  }

  private String asKim(int status, String command) throws IOException {
    return north.command(status, kim, command.split(" "));
  }

  private List<String> record(String token, String... more) throws IOException {
    return north
        .command(0, token, ObjectArrays.concat("access", more))
        .lines()
        .map(line -> line.replaceFirst("^\\S+  the ", "").replaceFirst(", good until.*", ""))
        .toList();
  }

  @Test
  void theRecordSaysWhoDidWhatAndForgetsAStudentWithTheirRound() throws IOException {
    RoundName round = north.round("summer", Map.of("ana", "ana@uni.example"));
    String reader = asKim(0, "token --role reader --subject finance").strip();
    asKim(0, "token --role applicant --subject ana --round summer");
    asKim(0, "revoke --role applicant --subject ana");
    north.command(
        0,
        reader,
        "export",
        "--round",
        "summer",
        "--out",
        Site.scratchFolder().resolve("out").toString());
    new Mailshots(north.founder, round).invite();
    asKim(0, "person ana@uni.example");
    asKim(0, "revoke --role reader --subject finance");

    assertThat(record(kim))
        .containsExactly(
            "coordinator kim: Ended all links and tokens of the reader finance",
            "coordinator kim: Exported the data on the applicant ana",
            "coordinator founder: Queued mail with 2 links for round summer, mailing 1",
            "reader finance: Downloaded the lists of round summer",
            "coordinator kim: Ended all links and tokens of the applicant ana",
            "coordinator kim: Gave the applicant ana a link or token for round summer",
            "coordinator kim: Gave the reader finance a link or token",
            "coordinator founder: Added the coordinator kim");
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(reader));
    assertThat(record(site.token(Role.ROLE_OPERATOR, "", "it"), "--university", north.id))
        .hasSize(8)
        .noneMatch(line -> line.contains(" ana"));

    assertThat(asKim(0, "erase --round summer --on 2999-01-31"))
        .contains("erased for good on 2999-01-31T00:00:00Z");
    assertThat(asKim(0, "erase --round summer --on never")).contains("has no date");
    assertThat(asKim(2, "erase --round summer --on 31/1/2999")).contains("2030-01-31");
    asKim(0, "erase --round summer --yes");
    List<String> after = record(kim);
    assertThat(after)
        .hasSize(9)
        .startsWith("coordinator kim: Erased round summer")
        .noneMatch(line -> line.contains(" ana"));
    ListAccessRecordsRequest.Builder page =
        ListAccessRecordsRequest.newBuilder().setParent(north.name).setPageSize(2);
    assertThat(
            Page.all(
                token -> {
                  ListAccessRecordsResponse next =
                      north.founder.access().listAccessRecords(page.setPageToken(token).build());
                  return new Page<>(next.getRecordsList(), next.getNextPageToken());
                }))
        .isEqualTo(
            north
                .founder
                .access()
                .listAccessRecords(page.clearPageToken().clearPageSize().build())
                .getRecordsList());
  }

  @Test
  void anExportHasAllThatIsHeldOnOnePersonAndNothingOfAnothers() throws IOException {
    RoundName name = north.founder.openRound("summer");
    SmallRound round = new SmallRound(site, north.founder, name, kim);
    round.merge(
        """
        applicants { id: 'ana' email: 'old@uni.example' statement: 'First draft' choices { project: 'kelp' } }
        applicants { id: 'ben' statement: 'Not hers' choices { project: 'kelp' } }
        projects { id: 'kelp' capacity: 2 cost: '700' supervisors { supervisor: 'Ng' } }
        supervisors { id: 'Ng' budget: '1400' }
        rankings { project: 'kelp' applicants { applicant: 'ben' } applicants { applicant: 'ana' } }
        """);
    round.call(
        MarketServiceGrpc.getUpdateApplicantMethod(),
        "applicant { name: '$R/applicants/ana' email: 'new@uni.example' statement: 'Second' }");
    String run = round.run("").getName();
    round.call(
        RunServiceGrpc.getPublishRunMethod(),
        "name: '"
            + run
            + "' offers { silence: ANSWER_HOLD answer_deadline { seconds: 9999999999 } }");
    round.call(
        OfferServiceGrpc.getAnswerOfferMethod(),
        "name: '$R/offers/ana' project: 'kelp' answer: ANSWER_LEAVE");
    north.round("replaced", Map.of("row-9", "OLD@uni.example"));
    new Mailshots(north.founder, north.founder.round("replaced")).invite();
    north.round("replaced", Map.of("row-1", ""));

    String json = asKim(0, "person old@uni.example");
    ExportPersonResponse.Builder all = ExportPersonResponse.newBuilder();
    JsonFormat.parser().merge(json, all);

    assertThat(
            all.getRecordsList().stream()
                .map(
                    record ->
                        record.getPerson().getSubject()
                            + " "
                            + Words.lower(record.getContentCase()))
                .distinct())
        .contains(
            "row-9 entry",
            "row-9 mail",
            "ana entry",
            "ana mention",
            "ana answer",
            "ana change",
            "ana result",
            "ana journal_line");
    assertThat(json)
        .contains("First draft", "Second", "\"rank\": 2")
        .doesNotContain("Not hers", "\"ben\"", "row-1");
    assertThat(asKim(0, "person ng"))
        .contains("\"budget\": \"1400\"", "\"payment\"")
        .doesNotContain("First draft");
    assertThat(asKim(0, "person KIM")).contains("\"colleague\"", "Started run 1");
    asKim(0, "token --role reader --subject finance");
    asKim(0, "person finance");
    assertThat(record(kim)).startsWith("coordinator kim: Exported the data on the reader finance");
    assertThat(asKim(1, "person nobody")).contains("Nothing is held");
  }

  @Test
  void itsLimitsAreItsOwn() throws IOException {
    north.configure(0, "--limit", "rounds=1");
    north.configure(0, "--limit", "search_seconds=5", "--name", "North");
    RoundName round = north.round("summer", Map.of("ana", ""));

    assertThat(
            Jobs.assertRefused(
                Status.Code.RESOURCE_EXHAUSTED, () -> north.founder.openRound("winter")))
        .hasMessageContaining("limit of 1 round");
    assertThat(
            Jobs.assertRefused(
                Status.Code.RESOURCE_EXHAUSTED,
                () ->
                    north.founder.startRun(
                        round, "", Jobs.options(dev.cutoff.core.outcome.Goal.BEST))))
        .hasMessageContaining("most allowed, 5");
    try (Tenant south = new Tenant()) {
      assertThat(List.of(south.founder.openRound("summer"), south.founder.openRound("winter")))
          .doesNotHaveDuplicates();
    }
    north.configure(0, "--limit", "rounds=0");
    assertThat(north.founder.openRound("winter").round()).isEqualTo("winter");
    assertThat(north.configure(2, "--limit", "seats=1")).contains("market_mb");
    assertThat(north.configure(2, "--limit", "runs=-1")).contains("runs=20");
    assertThat(north.configure(0)).contains("Its own limits: search_seconds: 5");
  }

  @Test
  void itIsClosedFirstAndNothingOfItComesBackWithItsId() throws IOException {
    north.round("summer", Map.of("ana", ""));
    assertThat(north.configure(3, "--erase", "--yes")).contains("Close it first");

    north.configure(0, "--close");
    assertThat(Jobs.assertRefused(Status.Code.PERMISSION_DENIED, () -> north.holderOf(kim)))
        .matches(ErrorReason.UNIVERSITY_CLOSED::isOf);
    north.configure(0, "--reopen");
    assertThat(north.founder.getRound(north.founder.round("summer")).getMarketEtag())
        .isEqualTo("2");

    north.configure(0, "--close");
    assertThat(north.configure(2, "--erase")).contains("--yes");
    north.configure(0, "--erase", "--yes");
    north.configure(0);
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(kim));
    String heir = site.token(Role.ROLE_COORDINATOR, north.id, "heir");
    try (CutoffClient client = site.connect(heir)) {
      assertThat(
              client
                  .rounds()
                  .listRounds(ListRoundsRequest.newBuilder().setParent(north.name).build())
                  .getRoundsList())
          .isEmpty();
      assertThat(
              client
                  .access()
                  .listColleagues(ListColleaguesRequest.newBuilder().setParent(north.name).build())
                  .getColleaguesList())
          .isEmpty();
      assertThat(Jobs.changes(client, north.name, "")).isEmpty();
    }
    assertThat(record(heir)).isEmpty();
  }
}
