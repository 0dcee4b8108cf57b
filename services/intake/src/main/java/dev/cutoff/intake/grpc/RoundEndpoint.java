package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import com.google.protobuf.Empty;
import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.intake.app.runs.RoundChecks;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.CheckRoundRequest;
import dev.cutoff.v1.CheckRoundResponse;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.GetRoundRequest;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.v1.ListHistoryResponse;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.ListRoundsResponse;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundServiceGrpc;
import dev.cutoff.v1.UpdateRoundRequest;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class RoundEndpoint extends RoundServiceGrpc.RoundServiceImplBase {
  private final RoundChecks checks;
  private final Rounds rounds;

  RoundEndpoint(Rounds rounds, RoundChecks checks) {
    this.checks = checks;
    this.rounds = rounds;
  }

  @Override
  public void createRound(CreateRoundRequest request, StreamObserver<Round> response) {
    Calls.unary(response, () -> rounds.create(caller(), request));
  }

  @Override
  public void getRound(GetRoundRequest request, StreamObserver<Round> response) {
    Calls.unary(response, () -> rounds.get(caller(), request.getName()));
  }

  @Override
  public void listRounds(ListRoundsRequest request, StreamObserver<ListRoundsResponse> response) {
    Calls.unary(
        response,
        () -> Pages.fill(ListRoundsResponse.newBuilder(), rounds.list(caller(), request)).build());
  }

  @Override
  public void updateRound(UpdateRoundRequest request, StreamObserver<Round> response) {
    Calls.unary(response, () -> rounds.update(caller(), request));
  }

  @Override
  public void deleteRound(DeleteRoundRequest request, StreamObserver<Empty> response) {
    Calls.unary(response, () -> rounds.erase(caller(), request));
  }

  @Override
  public void listHistory(
      ListHistoryRequest request, StreamObserver<ListHistoryResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListHistoryResponse.newBuilder(), rounds.history(caller(), request))
                .build());
  }

  @Override
  public void checkRound(CheckRoundRequest request, StreamObserver<CheckRoundResponse> response) {
    Calls.unary(response, () -> checks.check(caller(), request));
  }
}
