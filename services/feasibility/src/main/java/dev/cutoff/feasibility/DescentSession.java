package dev.cutoff.feasibility;

import dev.cutoff.core.market.Cut;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.BatchVerdict;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.DescendRequest;
import dev.cutoff.v1.DescendResponse;
import dev.cutoff.v1.DescentStart;
import dev.cutoff.v1.DescentStarted;
import dev.cutoff.v1.InitialCuts;
import dev.cutoff.v1.Move;
import dev.cutoff.v1.MoveBatch;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.OracleMessages;
import dev.cutoff.wire.Protos;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The server's side of one descent stream. All its state dies with the stream. */
final class DescentSession implements StreamObserver<DescendRequest> {
  /** A larger cut would not fit a message. The protocol lets a refusal go without one. */
  private static final int LARGEST_CUT = 250_000;

  /** About a million projects. */
  private static final long MOST_BYTES = 64L << 20;

  private final StreamObserver<DescendResponse> responses;
  private final ConstraintSet.Builder received = ConstraintSet.newBuilder();
  private @Nullable Takings oracle;
  private int projectCount;
  private long bytesReceived;
  private boolean refused;

  DescentSession(StreamObserver<DescendResponse> responses) {
    this.responses = responses;
  }

  @Override
  public void onNext(DescendRequest request) {
    if (refused) {
      return;
    }
    try {
      if (oracle != null && request.hasMoves()) {
        responses.onNext(
            DescendResponse.newBuilder().setVerdict(judge(request.getMoves(), oracle)).build());
      } else if (oracle == null && request.hasConstraints()) {
        bytesReceived += request.getSerializedSize();
        if (bytesReceived > MOST_BYTES) {
          throw Errors.of(
              Status.Code.RESOURCE_EXHAUSTED,
              "The constraints pass the limit of " + (MOST_BYTES >> 20) + " MB.");
        }
        received.mergeFrom(request.getConstraints());
      } else if (oracle == null && request.hasStart()) {
        start(request.getStart());
      } else {
        throw Errors.invalid(
            "step", "This message is out of order. Send constraints, then one start, then moves.");
      }
    } catch (RuntimeException failure) {
      refused = true;
      responses.onError(Calls.asStatus(failure));
    }
  }

  private void start(DescentStart start) {
    Takings started = new Takings(received.build());
    received.clear();
    projectCount = started.constraints.projectCount();
    int[] headCounts = start.getHeadCountsList().stream().mapToInt(Integer::intValue).toArray();

    if (headCounts.length != projectCount
        || Arrays.stream(headCounts).anyMatch(count -> count < 0)
        || started.heads.add(started.headCounts(started.with(headCounts))) != null
        || started.pay(started.with(headCounts)) != null) {
      throw Errors.invalid(
          "start.head_counts",
          "Give one head count for each of the " + projectCount + " projects, feasible together.");
    }
    oracle = started;
    Protos.inBatches(
        started.heads.initialCuts().stream()
            .filter(cut -> cut.size() <= LARGEST_CUT)
            .map(OracleMessages::encode),
        cuts ->
            responses.onNext(
                DescendResponse.newBuilder()
                    .setCuts(InitialCuts.newBuilder().addAllCuts(cuts))
                    .build()));
    responses.onNext(
        DescendResponse.newBuilder()
            .setStarted(DescentStarted.newBuilder().setServesFunds(true))
            .build());
  }

  private BatchVerdict judge(MoveBatch batch, Takings takings) {
    for (int index = 0; index < batch.getMovesCount(); index++) {
      Move move = batch.getMoves(index);
      int who = move.hasApplicant() ? move.getApplicant() : takings.anyone();
      if (move.hasApplicant() && (who < 0 || who >= takings.anyone())) {
        throw Errors.invalid(
            "moves.moves[" + index + "].applicant",
            "Use applicant numbers below " + takings.anyone() + ", or leave it out.");
      }
      if ((move.hasSource()
              && (!isProject(move.getSource()) || !takings.holds(move.getSource(), who)))
          || (move.hasTarget() && !isProject(move.getTarget()))) {
        throw Errors.invalid(
            "moves.moves[" + index + "]",
            "Use project numbers below "
                + projectCount
                + ", and leave only a project that holds someone.");
      }
      Refusal refusal = takings.move(OracleMessages.source(move), OracleMessages.target(move), who);
      if (refusal != null) {
        BatchVerdict.Builder verdict = BatchVerdict.newBuilder().setAllowed(index);
        Cut cut = refusal.cut();
        return (cut != null && cut.size() <= LARGEST_CUT
                ? verdict.setCut(OracleMessages.encode(cut))
                : verdict)
            .build();
      }
    }
    return BatchVerdict.newBuilder().setAllowed(batch.getMovesCount()).build();
  }

  private boolean isProject(int number) {
    return number >= 0 && number < projectCount;
  }

  @Override
  public void onError(Throwable clientLeft) {
    oracle = null;
  }

  @Override
  public void onCompleted() {
    if (!refused) {
      responses.onCompleted();
    }
  }
}
