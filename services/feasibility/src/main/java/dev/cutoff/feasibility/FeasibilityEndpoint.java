package dev.cutoff.feasibility;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.CheckFeasibilityRequest;
import dev.cutoff.v1.CheckFeasibilityResponse;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.DescendRequest;
import dev.cutoff.v1.DescendResponse;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import dev.cutoff.v1.Project;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;
import java.util.List;

/** The oracle's two RPCs. */
@Singleton
final class FeasibilityEndpoint extends FeasibilityServiceGrpc.FeasibilityServiceImplBase {
  @Override
  public void checkFeasibility(
      CheckFeasibilityRequest request, StreamObserver<CheckFeasibilityResponse> response) {
    Calls.unary(
        response,
        () -> HeadCountCheck.answer(checked(request.getConstraints()), request.getHeadCountsMap()));
  }

  @Override
  public StreamObserver<DescendRequest> descend(StreamObserver<DescendResponse> responses) {
    return new DescentSession(responses);
  }

  static Constraints checked(ConstraintSet message) {
    for (Project project : message.getProjectsList()) {
      if (project.getMinimum() != 0 || project.getOpenToCount() > 0) {
        throw Errors.invalid(
            "constraints.projects",
            Words.quote(project.getId())
                + " has a minimum or programmes, which this service does not judge. Leave them"
                + " out.");
      }
    }
    MarketDecoder decoder = MarketDecoder.of(message);
    List<Fault> faults = decoder.faults(MarketCheck::of);
    if (!faults.isEmpty()) {
      throw Errors.invalid(faults, fault -> "constraints." + fault.path());
    }
    Constraints constraints = decoder.constraints();
    if (constraints.hasRulesAboutPeople()) {
      throw Errors.invalid(
          "constraints",
          "This service goes by head counts alone. Leave out floors, limits that count only some"
              + " applicants or that count projects, and max_projects: a run keeps those.");
    }
    return constraints;
  }
}
