package dev.cutoff.system.runs;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.reference.RuleOracle;
import dev.cutoff.v1.BatchVerdict;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.DescendRequest;
import dev.cutoff.v1.DescendResponse;
import dev.cutoff.v1.DescentStarted;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.OracleMessages;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;

/** The least that serves the descent stream: any hereditary rule, and no cuts. */
final class RuleService extends FeasibilityServiceGrpc.FeasibilityServiceImplBase {
  private final Function<Constraints, Predicate<int[]>> ruleFor;
  private final AtomicInteger batchesLeft = new AtomicInteger(-1);
  private volatile Runnable atLastBatch;

  RuleService(Function<Constraints, Predicate<int[]>> ruleFor) {
    this.ruleFor = ruleFor;
  }

  Server start() throws IOException {
    return NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
        .addService(this)
        .build()
        .start();
  }

  /** Does this in place of answering that many-th batch. */
  void afterBatches(int batches, Runnable action) {
    atLastBatch = action;
    batchesLeft.set(batches);
  }

  @Override
  public StreamObserver<DescendRequest> descend(StreamObserver<DescendResponse> responses) {
    return new StreamObserver<>() {
      private final ConstraintSet.Builder constraints = ConstraintSet.newBuilder();
      private RuleOracle oracle;

      @Override
      public void onNext(DescendRequest request) {
        constraints.mergeFrom(request.getConstraints());
        if (request.hasStart()) {
          oracle =
              new RuleOracle(
                  request.getStart().getHeadCountsList().stream()
                      .mapToInt(Integer::intValue)
                      .toArray(),
                  ruleFor.apply(MarketDecoder.of(constraints.build()).constraints()));
          responses.onNext(
              DescendResponse.newBuilder()
                  .setStarted(DescentStarted.newBuilder().setHasOwnRules(true))
                  .build());
        } else if (request.hasMoves() && batchesLeft.decrementAndGet() == 0) {
          atLastBatch.run();
        } else if (request.hasMoves()) {
          Moves moves = new Moves();
          request
              .getMoves()
              .getMovesList()
              .forEach(move -> moves.add(OracleMessages.source(move), OracleMessages.target(move)));
          Refusal refusal = oracle.apply(moves);
          responses.onNext(
              DescendResponse.newBuilder()
                  .setVerdict(
                      BatchVerdict.newBuilder()
                          .setAllowed(refusal == null ? moves.size() : refusal.index()))
                  .build());
        }
      }

      @Override
      public void onError(Throwable clientLeft) {
        oracle = null;
      }

      @Override
      public void onCompleted() {
        responses.onCompleted();
      }
    };
  }
}
