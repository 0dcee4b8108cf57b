package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import dev.cutoff.intake.app.runs.Outcomes;
import dev.cutoff.intake.app.runs.Publications;
import dev.cutoff.intake.app.runs.Runs;
import dev.cutoff.intake.app.runs.Verifications;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.CompareRunsRequest;
import dev.cutoff.v1.CompareRunsResponse;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.ExplainAssignmentRequest;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.ExportOutcomeRequest;
import dev.cutoff.v1.ExportOutcomeResponse;
import dev.cutoff.v1.GetAssignmentRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListAssignmentsResponse;
import dev.cutoff.v1.ListBottlenecksRequest;
import dev.cutoff.v1.ListBottlenecksResponse;
import dev.cutoff.v1.ListCutoffsRequest;
import dev.cutoff.v1.ListCutoffsResponse;
import dev.cutoff.v1.ListPaymentsRequest;
import dev.cutoff.v1.ListPaymentsResponse;
import dev.cutoff.v1.ListRunsRequest;
import dev.cutoff.v1.ListRunsResponse;
import dev.cutoff.v1.PreviewPublicationRequest;
import dev.cutoff.v1.PreviewPublicationResponse;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.v1.VerifyMatchingResponse;
import dev.cutoff.v1.WatchRunRequest;
import dev.cutoff.v1.WatchRunResponse;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class RunEndpoint extends RunServiceGrpc.RunServiceImplBase {
  private final Publications publications;
  private final Runs runs;
  private final Outcomes outcomes;
  private final Verifications verifications;

  RunEndpoint(
      Runs runs, Outcomes outcomes, Verifications verifications, Publications publications) {
    this.publications = publications;
    this.verifications = verifications;
    this.runs = runs;
    this.outcomes = outcomes;
  }

  @Override
  public void createRun(CreateRunRequest request, StreamObserver<Run> response) {
    Calls.unary(response, () -> runs.create(caller(), request));
  }

  @Override
  public void getRun(GetRunRequest request, StreamObserver<Run> response) {
    Calls.unary(response, () -> runs.get(caller(), request.getName()));
  }

  @Override
  public void listRuns(ListRunsRequest request, StreamObserver<ListRunsResponse> response) {
    Calls.unary(
        response,
        () -> Pages.fill(ListRunsResponse.newBuilder(), runs.list(caller(), request)).build());
  }

  @Override
  public void watchRun(WatchRunRequest request, StreamObserver<WatchRunResponse> response) {
    Calls.stream(
        response,
        send ->
            runs.watch(
                caller(),
                request.getName(),
                run -> send.accept(WatchRunResponse.newBuilder().setRun(run).build())));
  }

  @Override
  public void cancelRun(CancelRunRequest request, StreamObserver<Run> response) {
    Calls.unary(response, () -> runs.cancel(caller(), request));
  }

  @Override
  public void getAssignment(GetAssignmentRequest request, StreamObserver<Assignment> response) {
    Calls.unary(response, () -> outcomes.assignment(caller(), request.getName()));
  }

  @Override
  public void listAssignments(
      ListAssignmentsRequest request, StreamObserver<ListAssignmentsResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(
                    ListAssignmentsResponse.newBuilder(), outcomes.assignments(caller(), request))
                .build());
  }

  @Override
  public void listCutoffs(
      ListCutoffsRequest request, StreamObserver<ListCutoffsResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListCutoffsResponse.newBuilder(), outcomes.cutoffs(caller(), request))
                .build());
  }

  @Override
  public void listPayments(
      ListPaymentsRequest request, StreamObserver<ListPaymentsResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListPaymentsResponse.newBuilder(), outcomes.payments(caller(), request))
                .build());
  }

  @Override
  public void exportOutcome(
      ExportOutcomeRequest request, StreamObserver<ExportOutcomeResponse> response) {
    Calls.stream(response, send -> outcomes.export(caller(), request.getName(), send));
  }

  @Override
  public void explainAssignment(
      ExplainAssignmentRequest request, StreamObserver<Explanation> response) {
    Calls.unary(response, () -> outcomes.explain(caller(), request.getName()));
  }

  @Override
  public void listBottlenecks(
      ListBottlenecksRequest request, StreamObserver<ListBottlenecksResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(
                    ListBottlenecksResponse.newBuilder(), outcomes.bottlenecks(caller(), request))
                .build());
  }

  @Override
  public void compareRuns(
      CompareRunsRequest request, StreamObserver<CompareRunsResponse> response) {
    Calls.unary(response, () -> outcomes.compare(caller(), request));
  }

  @Override
  public StreamObserver<VerifyMatchingRequest> verifyMatching(
      StreamObserver<VerifyMatchingResponse> response) {
    return new Upload<>(
        response,
        first -> verifications.begin(caller(), first),
        Verifications.Verification::add,
        Verifications.Verification::judge,
        done -> {});
  }

  @Override
  public void publishRun(PublishRunRequest request, StreamObserver<Run> response) {
    Calls.unary(response, () -> publications.publish(caller(), request));
  }

  @Override
  public void previewPublication(
      PreviewPublicationRequest request, StreamObserver<PreviewPublicationResponse> response) {
    Calls.unary(response, () -> publications.preview(caller(), request));
  }
}
