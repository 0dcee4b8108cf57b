package dev.cutoff.system.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.rpc.BadRequest;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.CreateApplicantRequest;
import dev.cutoff.v1.CreateLimitRequest;
import dev.cutoff.v1.CreateProjectRequest;
import dev.cutoff.v1.CreateRankingRequest;
import dev.cutoff.v1.CreateSupervisorRequest;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.DeleteLimitRequest;
import dev.cutoff.v1.DeleteProjectRequest;
import dev.cutoff.v1.DeleteSupervisorRequest;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.GetProjectRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.v1.ListApplicantsRequest;
import dev.cutoff.v1.ListApplicantsResponse;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateProjectRequest;
import dev.cutoff.v1.UpdateSupervisorRequest;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EditsIT extends WithClient {
  private final MarketServiceGrpc.MarketServiceBlockingStub markets = client.markets();
  private final RoundName round = client.openRound(Site.newId());
  private final String parent = round.toString();

  @Test
  void aMarketCanBeBuiltEntryByEntry() {
    markets.createSupervisor(
        CreateSupervisorRequest.newBuilder()
            .setParent(parent)
            .setSupervisor(Supervisor.newBuilder().setId("Ng").setBudget("1"))
            .build());
    for (String id : List.of("Z/last 50%", "A first")) {
      markets.createProject(
          CreateProjectRequest.newBuilder()
              .setParent(parent)
              .setProject(
                  Project.newBuilder()
                      .setId(id)
                      .setCapacity(1)
                      .addSupervisors(Share.newBuilder().setSupervisor("Ng")))
              .build());
    }
    createApplicant("ana", "A first");
    createApplicant("bo", "Z/last 50%");
    assertThat(placed()).as("the project created first has first call").containsExactly("bo");

    Limit closed =
        markets.createLimit(
            CreateLimitRequest.newBuilder()
                .setParent(parent)
                .setLimit(
                    Limit.newBuilder()
                        .setId("lab")
                        .setMaximum("0")
                        .addProjects(LimitTerm.newBuilder().setProject("Z/last 50%")))
                .build());
    assertThat(placed()).containsExactly("ana");
    markets.deleteLimit(DeleteLimitRequest.newBuilder().setName(closed.getName()).build());
    markets.updateSupervisor(
        UpdateSupervisorRequest.newBuilder()
            .setSupervisor(
                Supervisor.newBuilder()
                    .setName(round.entry(Table.SUPERVISORS, "Ng"))
                    .setBudget("2"))
            .build());
    assertThat(placed()).containsExactly("ana", "bo");
    markets.createRanking(
        CreateRankingRequest.newBuilder()
            .setParent(parent)
            .setRanking(
                Ranking.newBuilder()
                    .setProject("A first")
                    .addApplicants(RankedApplicant.newBuilder().setApplicant("ana")))
            .build());
    assertThat(placed())
        .as("once there are rankings, the unranked are unacceptable")
        .containsExactly("ana");
  }

  @Test
  void updatesRespectMasksAndEtags() {
    client.importMarket(round, Jobs.summer());
    Project before =
        markets.getProject(
            GetProjectRequest.newBuilder().setName(round.entry(Table.PROJECTS, "reef")).build());
    UpdateProjectRequest toZero =
        UpdateProjectRequest.newBuilder()
            .setProject(
                Project.newBuilder()
                    .setName(before.getName())
                    .setEtag(before.getEtag())
                    .setTitle("not in the mask"))
            .setUpdateMask(Jobs.mask("capacity"))
            .build();
    Project after = markets.updateProject(toZero);
    assertThat(after).isEqualTo(before.toBuilder().setCapacity(0).setEtag(after.getEtag()).build());
    Jobs.assertRefused(Status.Code.ABORTED, () -> markets.updateProject(toZero));
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () ->
            markets.updateProject(toZero.toBuilder().setUpdateMask(Jobs.mask("capcity")).build()));
  }

  @Test
  void aRetriedRequestGetsTheFirstAnswer() {
    CreateApplicantRequest request =
        CreateApplicantRequest.newBuilder()
            .setParent(parent)
            .setApplicant(Applicant.newBuilder().setId("ana"))
            .setRequestId("once")
            .build();
    assertThat(markets.createApplicant(request)).isEqualTo(markets.createApplicant(request));
    Jobs.assertRefused(
        Status.Code.ALREADY_EXISTS,
        () -> markets.createApplicant(request.toBuilder().setRequestId("twice").build()));
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () ->
            markets.createApplicant(
                request.toBuilder().setApplicant(Applicant.newBuilder().setId("bo")).build()));
  }

  @Test
  void deletedEntriesDropOutOfEveryList() {
    client.importMarket(round, Jobs.summer());
    markets.deleteApplicant(
        DeleteApplicantRequest.newBuilder()
            .setName(round.entry(Table.APPLICANTS, "s1001"))
            .build());
    markets.deleteProject(
        DeleteProjectRequest.newBuilder().setName(round.entry(Table.PROJECTS, "reef")).build());
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION,
        () ->
            markets.deleteSupervisor(
                DeleteSupervisorRequest.newBuilder()
                    .setName(round.entry(Table.SUPERVISORS, "Marlowe"))
                    .build()));
    MarketPart exported = export();
    assertThat(exported.toString()).doesNotContain("\"s1001\"", "\"reef\"");
    Jobs.assertSolvedAsLocally(
        client, Jobs.finish(client, round), new MarketDecoder(exported).market());
  }

  @Test
  void aBadImportListsItsFaultsAndChangesNothing() {
    String etag = client.importMarket(round, Jobs.summer());
    MarketPart bad =
        MarketPart.newBuilder()
            .addSupervisors(Supervisor.newBuilder().setId("Ng").setBudget("-1"))
            .addApplicants(
                Applicant.newBuilder()
                    .setId("ana")
                    .addChoices(Choice.newBuilder().setProject("nowhere")))
            .build();
    assertThat(
            Errors.violations(
                Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> importPart(bad, false))))
        .extracting(BadRequest.FieldViolation::getField)
        .containsExactlyInAnyOrder("supervisors[0].budget", "applicants[0].choices[0]");
    assertThat(
            Errors.violations(
                Jobs.assertRefused(
                    Status.Code.INVALID_ARGUMENT,
                    () -> importPart(bad.toBuilder().clearSupervisors().build(), true))))
        .extracting(BadRequest.FieldViolation::getField)
        .containsExactly("applicants[0].choices");
    assertThat(client.getRound(round).getMarketEtag()).isEqualTo(etag);
  }

  @Test
  void anImportCutOffHalfwayChangesNothing() {
    String etag = client.importMarket(round, Jobs.summer());
    assertThatThrownBy(
            () ->
                client.importMarket(
                    ImportMarketRequest.newBuilder().setParent(parent).build(),
                    send -> {
                      MarketEncoder.inParts(Jobs.generated(Recipe.Kind.CLASSIC, 20_000, 1), send);
                      throw new IllegalStateException("unplugged");
                    }))
        .hasMessage("unplugged");
    assertThat(Jobs.finish(client, round).getMarketEtag()).isEqualTo(etag);
  }

  @Test
  void aMergeKeepsTheRestAndListsPageThroughAll() {
    client.importMarket(round, Jobs.summer());
    importPart(
        MarketPart.newBuilder()
            .addApplicants(
                Applicant.newBuilder()
                    .setId("s1")
                    .addChoices(Choice.newBuilder().setProject("reef")))
            .addApplicants(Applicant.newBuilder().setId("s1001"))
            .build(),
        true);
    assertThat(export().getApplicantsList())
        .extracting(Applicant::getId)
        .hasSize(61)
        .startsWith("s1001")
        .endsWith("s1");
    List<String> ids = new ArrayList<>();
    String token = "";
    do {
      ListApplicantsResponse page =
          markets.listApplicants(
              ListApplicantsRequest.newBuilder()
                  .setParent(parent)
                  .setPageSize(ids.isEmpty() ? 1 : 7)
                  .setPageToken(token)
                  .build());
      page.getApplicantsList().forEach(applicant -> ids.add(applicant.getId()));
      token = page.getNextPageToken();
    } while (!token.isEmpty());
    assertThat(ids).hasSize(61).doesNotHaveDuplicates().isSorted();
  }

  private void createApplicant(String id, String choice) {
    markets.createApplicant(
        CreateApplicantRequest.newBuilder()
            .setParent(parent)
            .setApplicant(
                Applicant.newBuilder().setId(id).addChoices(Choice.newBuilder().setProject(choice)))
            .build());
  }

  private void importPart(MarketPart part, boolean merge) {
    client.importMarket(
        ImportMarketRequest.newBuilder().setParent(parent).setMerge(merge).setPart(part).build(),
        send -> {});
  }

  private MarketPart export() {
    List<MarketPart> parts = new ArrayList<>();
    markets
        .exportMarket(ExportMarketRequest.newBuilder().setParent(parent).build())
        .forEachRemaining(message -> parts.add(message.getPart()));
    return MarketDecoder.joined(parts);
  }

  private List<String> placed() {
    return client
        .runs()
        .listAssignments(
            ListAssignmentsRequest.newBuilder()
                .setParent(Jobs.finish(client, round).getName())
                .build())
        .getAssignmentsList()
        .stream()
        .filter(assignment -> !assignment.getProject().isEmpty())
        .map(Assignment::getApplicant)
        .toList();
  }
}
