package dev.cutoff.intake.grpc;

import static dev.cutoff.intake.app.rounds.EntryType.APPLICANT;
import static dev.cutoff.intake.app.rounds.EntryType.LIMIT;
import static dev.cutoff.intake.app.rounds.EntryType.PLACEMENT;
import static dev.cutoff.intake.app.rounds.EntryType.PROJECT;
import static dev.cutoff.intake.app.rounds.EntryType.RANKING;
import static dev.cutoff.intake.app.rounds.EntryType.SUPERVISOR;
import static dev.cutoff.platform.access.TokenInterceptor.caller;

import com.google.protobuf.Empty;
import dev.cutoff.intake.app.Commands;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.rounds.DeletedEntries;
import dev.cutoff.intake.app.rounds.MarketEntries;
import dev.cutoff.intake.app.rounds.MarketTransfers;
import dev.cutoff.intake.app.rounds.People;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Application;
import dev.cutoff.v1.CreateApplicantRequest;
import dev.cutoff.v1.CreateLimitRequest;
import dev.cutoff.v1.CreatePlacementRequest;
import dev.cutoff.v1.CreateProjectRequest;
import dev.cutoff.v1.CreateRankingRequest;
import dev.cutoff.v1.CreateSupervisorRequest;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.DeleteLimitRequest;
import dev.cutoff.v1.DeletePlacementRequest;
import dev.cutoff.v1.DeleteProjectRequest;
import dev.cutoff.v1.DeleteRankingRequest;
import dev.cutoff.v1.DeleteSupervisorRequest;
import dev.cutoff.v1.DeletedEntry;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.ExportMarketResponse;
import dev.cutoff.v1.GetApplicantRequest;
import dev.cutoff.v1.GetLimitRequest;
import dev.cutoff.v1.GetPlacementRequest;
import dev.cutoff.v1.GetProjectRequest;
import dev.cutoff.v1.GetRankingRequest;
import dev.cutoff.v1.GetSupervisorRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.ListApplicantsRequest;
import dev.cutoff.v1.ListApplicantsResponse;
import dev.cutoff.v1.ListApplicationsRequest;
import dev.cutoff.v1.ListApplicationsResponse;
import dev.cutoff.v1.ListDeletedEntriesRequest;
import dev.cutoff.v1.ListDeletedEntriesResponse;
import dev.cutoff.v1.ListLimitsRequest;
import dev.cutoff.v1.ListLimitsResponse;
import dev.cutoff.v1.ListPlacementsRequest;
import dev.cutoff.v1.ListPlacementsResponse;
import dev.cutoff.v1.ListProjectsRequest;
import dev.cutoff.v1.ListProjectsResponse;
import dev.cutoff.v1.ListRankingsRequest;
import dev.cutoff.v1.ListRankingsResponse;
import dev.cutoff.v1.ListStaffRequest;
import dev.cutoff.v1.ListStaffResponse;
import dev.cutoff.v1.ListSupervisorsRequest;
import dev.cutoff.v1.ListSupervisorsResponse;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.RestoreEntryRequest;
import dev.cutoff.v1.StaffMember;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.v1.UpdateLimitRequest;
import dev.cutoff.v1.UpdatePlacementRequest;
import dev.cutoff.v1.UpdateProjectRequest;
import dev.cutoff.v1.UpdateRankingRequest;
import dev.cutoff.v1.UpdateSupervisorRequest;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class MarketEndpoint extends MarketServiceGrpc.MarketServiceImplBase {
  private final DeletedEntries deleted;
  private final People people;
  private final StandardMethods<Applicant> applicants;
  private final StandardMethods<Project> projects;
  private final StandardMethods<Ranking> rankings;
  private final StandardMethods<Supervisor> supervisors;
  private final StandardMethods<Limit> limits;
  private final StandardMethods<Placement> placements;

  private final MarketTransfers transfers;

  MarketEndpoint(
      MarketEntries entries,
      Commands commands,
      MarketTransfers transfers,
      People people,
      DeletedEntries deleted) {
    this.deleted = deleted;
    this.people = people;
    applicants = new StandardMethods<>(entries, commands, APPLICANT);
    projects = new StandardMethods<>(entries, commands, PROJECT);
    rankings = new StandardMethods<>(entries, commands, RANKING);
    supervisors = new StandardMethods<>(entries, commands, SUPERVISOR);
    limits = new StandardMethods<>(entries, commands, LIMIT);
    placements = new StandardMethods<>(entries, commands, PLACEMENT);

    this.transfers = transfers;
  }

  @Override
  public StreamObserver<ImportMarketRequest> importMarket(
      StreamObserver<ImportMarketResponse> response) {
    return new Upload<>(
        response,
        first -> transfers.begin(caller(), first),
        (begun, next) -> begun.add(next.getPart()),
        MarketTransfers.Import::commit,
        MarketTransfers.Import::close);
  }

  @Override
  public void exportMarket(
      ExportMarketRequest request, StreamObserver<ExportMarketResponse> response) {
    Calls.stream(response, send -> transfers.export(caller(), request, send));
  }

  @Override
  public void listApplications(
      ListApplicationsRequest request, StreamObserver<ListApplicationsResponse> response) {
    Calls.unary(
        response,
        () -> {
          Page<Application> page = people.applications(caller(), request);
          return ListApplicationsResponse.newBuilder()
              .addAllApplications(page.items())
              .setNextPageToken(page.nextToken())
              .build();
        });
  }

  @Override
  public void listStaff(ListStaffRequest request, StreamObserver<ListStaffResponse> response) {
    Calls.unary(
        response,
        () -> {
          Page<StaffMember> page = people.staff(caller(), request);
          return ListStaffResponse.newBuilder()
              .addAllStaff(page.items())
              .setNextPageToken(page.nextToken())
              .build();
        });
  }

  @Override
  public void listDeletedEntries(
      ListDeletedEntriesRequest request, StreamObserver<ListDeletedEntriesResponse> response) {
    Calls.unary(
        response,
        () -> {
          Page<DeletedEntry> page = deleted.list(caller(), request);
          return ListDeletedEntriesResponse.newBuilder()
              .addAllEntries(page.items())
              .setNextPageToken(page.nextToken())
              .build();
        });
  }

  @Override
  public void restoreEntry(RestoreEntryRequest request, StreamObserver<Empty> response) {
    Calls.unary(response, () -> deleted.restore(caller(), request));
  }

  @Override
  public void createApplicant(CreateApplicantRequest request, StreamObserver<Applicant> response) {
    applicants.create(request, request.getApplicant(), response);
  }

  @Override
  public void getApplicant(GetApplicantRequest request, StreamObserver<Applicant> response) {
    applicants.get(request.getName(), response);
  }

  @Override
  public void listApplicants(
      ListApplicantsRequest request, StreamObserver<ListApplicantsResponse> response) {
    applicants.list(
        request,
        response,
        (items, next) ->
            ListApplicantsResponse.newBuilder()
                .addAllApplicants(items)
                .setNextPageToken(next)
                .build());
  }

  @Override
  public void updateApplicant(UpdateApplicantRequest request, StreamObserver<Applicant> response) {
    applicants.update(request, request.getApplicant(), response);
  }

  @Override
  public void deleteApplicant(DeleteApplicantRequest request, StreamObserver<Empty> response) {
    applicants.delete(request, response);
  }

  @Override
  public void createProject(CreateProjectRequest request, StreamObserver<Project> response) {
    projects.create(request, request.getProject(), response);
  }

  @Override
  public void getProject(GetProjectRequest request, StreamObserver<Project> response) {
    projects.get(request.getName(), response);
  }

  @Override
  public void listProjects(
      ListProjectsRequest request, StreamObserver<ListProjectsResponse> response) {
    projects.list(
        request,
        response,
        (items, next) ->
            ListProjectsResponse.newBuilder().addAllProjects(items).setNextPageToken(next).build());
  }

  @Override
  public void updateProject(UpdateProjectRequest request, StreamObserver<Project> response) {
    projects.update(request, request.getProject(), response);
  }

  @Override
  public void deleteProject(DeleteProjectRequest request, StreamObserver<Empty> response) {
    projects.delete(request, response);
  }

  @Override
  public void createRanking(CreateRankingRequest request, StreamObserver<Ranking> response) {
    rankings.create(request, request.getRanking(), response);
  }

  @Override
  public void getRanking(GetRankingRequest request, StreamObserver<Ranking> response) {
    rankings.get(request.getName(), response);
  }

  @Override
  public void listRankings(
      ListRankingsRequest request, StreamObserver<ListRankingsResponse> response) {
    rankings.list(
        request,
        response,
        (items, next) ->
            ListRankingsResponse.newBuilder().addAllRankings(items).setNextPageToken(next).build());
  }

  @Override
  public void updateRanking(UpdateRankingRequest request, StreamObserver<Ranking> response) {
    rankings.update(request, request.getRanking(), response);
  }

  @Override
  public void deleteRanking(DeleteRankingRequest request, StreamObserver<Empty> response) {
    rankings.delete(request, response);
  }

  @Override
  public void createSupervisor(
      CreateSupervisorRequest request, StreamObserver<Supervisor> response) {
    supervisors.create(request, request.getSupervisor(), response);
  }

  @Override
  public void getSupervisor(GetSupervisorRequest request, StreamObserver<Supervisor> response) {
    supervisors.get(request.getName(), response);
  }

  @Override
  public void listSupervisors(
      ListSupervisorsRequest request, StreamObserver<ListSupervisorsResponse> response) {
    supervisors.list(
        request,
        response,
        (items, next) ->
            ListSupervisorsResponse.newBuilder()
                .addAllSupervisors(items)
                .setNextPageToken(next)
                .build());
  }

  @Override
  public void updateSupervisor(
      UpdateSupervisorRequest request, StreamObserver<Supervisor> response) {
    supervisors.update(request, request.getSupervisor(), response);
  }

  @Override
  public void deleteSupervisor(DeleteSupervisorRequest request, StreamObserver<Empty> response) {
    supervisors.delete(request, response);
  }

  @Override
  public void createLimit(CreateLimitRequest request, StreamObserver<Limit> response) {
    limits.create(request, request.getLimit(), response);
  }

  @Override
  public void getLimit(GetLimitRequest request, StreamObserver<Limit> response) {
    limits.get(request.getName(), response);
  }

  @Override
  public void listLimits(ListLimitsRequest request, StreamObserver<ListLimitsResponse> response) {
    limits.list(
        request,
        response,
        (items, next) ->
            ListLimitsResponse.newBuilder().addAllLimits(items).setNextPageToken(next).build());
  }

  @Override
  public void updateLimit(UpdateLimitRequest request, StreamObserver<Limit> response) {
    limits.update(request, request.getLimit(), response);
  }

  @Override
  public void deleteLimit(DeleteLimitRequest request, StreamObserver<Empty> response) {
    limits.delete(request, response);
  }

  @Override
  public void createPlacement(CreatePlacementRequest request, StreamObserver<Placement> response) {
    placements.create(request, request.getPlacement(), response);
  }

  @Override
  public void getPlacement(GetPlacementRequest request, StreamObserver<Placement> response) {
    placements.get(request.getName(), response);
  }

  @Override
  public void listPlacements(
      ListPlacementsRequest request, StreamObserver<ListPlacementsResponse> response) {
    placements.list(
        request,
        response,
        (items, next) ->
            ListPlacementsResponse.newBuilder()
                .addAllPlacements(items)
                .setNextPageToken(next)
                .build());
  }

  @Override
  public void updatePlacement(UpdatePlacementRequest request, StreamObserver<Placement> response) {
    placements.update(request, request.getPlacement(), response);
  }

  @Override
  public void deletePlacement(DeletePlacementRequest request, StreamObserver<Empty> response) {
    placements.delete(request, response);
  }
}
