package dev.cutoff.matcher;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.Message;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.BatchVerdict;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.DescendRequest;
import dev.cutoff.v1.DescendResponse;
import dev.cutoff.v1.DescentStart;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import dev.cutoff.v1.MoveBatch;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.OracleMessages;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.internal.AnonymousBills;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A feasibility service as the descent's oracle. It keeps the head counts that the service has
 * confirmed, which are all that another replica needs to take over a broken stream.
 */
public final class RemoteOracle implements FeasibilityOracle, AutoCloseable {
  private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(1);
  private static final Duration PAUSE_BEFORE_RETRY = Duration.ofMillis(100);

  /**
   * A silent replica is soon left for the next. The wait then doubles, in case the work is slow.
   */
  private static final Duration FIRST_PATIENCE = Duration.ofSeconds(5);

  private static final Duration MOST_PATIENCE = Duration.ofMinutes(1);

  private final FeasibilityServiceGrpc.FeasibilityServiceStub feasibility;

  private final ConstraintSet constraints;
  private final int[] confirmed;
  private final List<Cut> initialCuts = new ArrayList<>();
  private @Nullable OracleStream stream;
  private boolean hasOwnRules;
  private boolean servesFunds;
  private int roundTrips;
  private Duration patience = FIRST_PATIENCE;

  /** Opens a stream, with nobody placed. */
  public RemoteOracle(
      FeasibilityServiceGrpc.FeasibilityServiceStub feasibility, Constraints constraints) {
    this(feasibility, MarketEncoder.encode(constraints));
  }

  private RemoteOracle(
      FeasibilityServiceGrpc.FeasibilityServiceStub feasibility, ConstraintSet constraints) {
    this.feasibility = feasibility;
    this.constraints = constraints;
    confirmed = new int[constraints.getProjectsCount()];
    try {
      onLiveStream(Function.identity());
    } catch (CancellationException halted) {
      close();
      throw halted;
    }
  }

  /** Whether the service may refuse what the market's own constraints allow. */
  public boolean hasOwnRules() {
    return hasOwnRules;
  }

  /**
   * Has a service that serves funds find its own flow for an itemised market's places. It refuses
   * to start from any that it cannot pay for.
   */
  void confirmMoney(Constraints market, Matching matching) {
    if (servesFunds && market.isItemised()) {
      new RemoteOracle(feasibility, AnonymousBills.of(market, matching)).close();
    }
  }

  public int roundTrips() {
    return roundTrips;
  }

  @Override
  public List<Cut> initialCuts() {
    return List.copyOf(initialCuts);
  }

  @Override
  public boolean prefersBatches() {
    return true;
  }

  @Override
  public @Nullable Refusal apply(Moves moves) {
    MoveBatch.Builder batch = MoveBatch.newBuilder();
    for (int index = 0; index < moves.size(); index++) {
      batch.addMoves(OracleMessages.move(moves.from(index), moves.to(index)));
    }
    DescendResponse response =
        onLiveStream(
            live -> {
              roundTrips++;
              live.send(DescendRequest.newBuilder().setMoves(batch));
              return live.receive();
            });
    BatchVerdict verdict = response.getVerdict();
    if (!response.hasVerdict() || verdict.getAllowed() < 0 || verdict.getAllowed() > moves.size()) {
      throw new IllegalStateException(
          "The feasibility service gave no valid verdict on " + Words.count(moves.size(), "move"));
    }
    for (int index = 0; index < verdict.getAllowed(); index++) {
      count(moves.from(index), -1);
      count(moves.to(index), 1);
    }
    return verdict.getAllowed() == moves.size()
        ? null
        : new Refusal(
            verdict.getAllowed(),
            verdict.hasCut() ? OracleMessages.decode(verdict.getCut(), confirmed.length) : null);
  }

  private void count(int project, int change) {
    if (project != Market.NONE) {
      confirmed[project] += change;
    }
  }

  private <T> T onLiveStream(Function<OracleStream, T> exchange) {
    long deadline = System.nanoTime() + LONGEST_OUTAGE.toNanos();
    while (true) {
      Halt.check();
      try {
        return exchange.apply(requireNonNullElseGet(stream, this::open));
      } catch (StatusRuntimeException broken) {
        if (stream != null && stream.fellSilent() && patience.compareTo(MOST_PATIENCE) < 0) {
          patience = patience.multipliedBy(2);
          deadline = System.nanoTime() + LONGEST_OUTAGE.toNanos();
        }
        close();
        if (!Errors.isBrokenConnection(broken) || System.nanoTime() - deadline > 0) {
          throw broken;
        }
        Uninterruptibles.sleepUninterruptibly(PAUSE_BEFORE_RETRY);
        if (feasibility.getChannel() instanceof ManagedChannel channel) {
          channel.resetConnectBackoff();
        }
      }
    }
  }

  private OracleStream open() {
    OracleStream opened = new OracleStream(feasibility, patience);
    stream = opened;
    constraints
        .getAllFields()
        .forEach(
            (table, entries) ->
                Protos.inBatches(
                    ((List<?>) entries).stream().map(Message.class::cast),
                    part ->
                        opened.send(
                            DescendRequest.newBuilder()
                                .setConstraints(
                                    ConstraintSet.newBuilder().setField(table, part)))));
    opened.send(
        DescendRequest.newBuilder()
            .setStart(
                DescentStart.newBuilder()
                    .addAllHeadCounts(Arrays.stream(confirmed).boxed().toList())));
    roundTrips++;
    initialCuts.clear();
    DescendResponse response = opened.receive();
    for (; response.hasCuts(); response = opened.receive()) {
      response
          .getCuts()
          .getCutsList()
          .forEach(cut -> initialCuts.add(OracleMessages.decode(cut, confirmed.length)));
    }
    hasOwnRules = response.getStarted().getHasOwnRules();
    servesFunds = response.getStarted().getServesFunds();
    return opened;
  }

  @Override
  public void close() {
    if (stream != null) {
      stream.close();
    }
    stream = null;
  }
}
