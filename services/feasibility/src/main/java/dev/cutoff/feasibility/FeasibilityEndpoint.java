package dev.cutoff.feasibility;

import dev.cutoff.platform.Calls;
import dev.cutoff.v1.CheckFeasibilityRequest;
import dev.cutoff.v1.CheckFeasibilityResponse;
import dev.cutoff.v1.DescendRequest;
import dev.cutoff.v1.DescendResponse;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

/** The oracle's two RPCs. */
@Singleton
final class FeasibilityEndpoint extends FeasibilityServiceGrpc.FeasibilityServiceImplBase {
  @Override
  public void checkFeasibility(
      CheckFeasibilityRequest request, StreamObserver<CheckFeasibilityResponse> response) {
    Calls.unary(
        response,
        () ->
            Calls.whileWanted(
                () ->
                    HeadCountCheck.answer(
                        new Takings(request.getConstraints()), request.getHeadCountsMap())));
  }

  @Override
  public StreamObserver<DescendRequest> descend(StreamObserver<DescendResponse> responses) {
    return new DescentSession(responses);
  }
}
