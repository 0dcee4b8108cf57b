package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.Timestamp;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.platform.Service;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.TcpProxy;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.WatchRunRequest;
import dev.cutoff.v1.WatchRunResponse;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Clients whose streams are cut or stall. */
class ProxiesIT {
  private static final Run WORKING =
      Run.newBuilder().setState(RunState.RUN_STATE_SEARCHING).build();
  private static final Run ENDED =
      Run.newBuilder()
          .setState(RunState.RUN_STATE_SUCCEEDED)
          .setEndTime(Timestamp.getDefaultInstance())
          .build();

  private final AtomicInteger watches = new AtomicInteger();
  private final List<Run> seen = new CopyOnWriteArrayList<>();
  private volatile Deadline deadline;
  private Server server;

  @AfterEach
  void stop() {
    Optional.ofNullable(server).ifPresent(Server::shutdownNow);
  }

  @Test
  void aQuietWatchOutlastsAProxyThatCutsIdleConnections() throws IOException {
    try (Cluster cluster = new Cluster();
        TcpProxy proxy = new TcpProxy()) {
      Service intake = cluster.start("intake", Map.of("WATCH_HEARTBEAT_SECONDS", 1));
      Site site = cluster.siteOf(intake);
      proxy.to(intake.port()).cuttingIdleAfter(Duration.ofSeconds(4));
      try (CutoffClient direct = site.coordinator();
          CutoffClient proxied = new Site(proxy.address(), site.tokens()).coordinator()) {
        // No matcher runs, so nothing changes.
        Run run =
            direct.startRun(Jobs.roundWith(direct, Jobs.summer()), "", Jobs.options(Goal.CUTOFF));
        Iterator<WatchRunResponse> updates =
            proxied.runs().watchRun(WatchRunRequest.newBuilder().setName(run.getName()).build());
        for (int beat = 0; beat < 6; beat++) {
          assertThat(updates.next().getRun()).isEqualTo(run);
        }
      }
    }
  }

  @Test
  void watchesThatAreAnsweredAndThenCutAreNoOutage() throws IOException {
    serve(8, stream -> stream.onError(Status.UNAVAILABLE.asException()));
    try (CutoffClient client =
        new CutoffClient(
            Grpc.newChannelBuilder(address(), InsecureChannelCredentials.create()).build(),
            "token",
            Duration.ofMillis(500))) {
      assertThat(client.awaitEnd("run", seen::add)).isEqualTo(ENDED);
      assertThat(seen).containsExactly(WORKING, ENDED);
    }
  }

  @Test
  void aWatchThatIsClosedInGoodOrderIsNotTheEndOfTheRun() throws IOException {
    serve(1, StreamObserver::onCompleted);
    try (CutoffClient client = CutoffClient.plaintext(address(), "token")) {
      assertThat(client.awaitEnd("run", seen::add)).isEqualTo(ENDED);
    }
  }

  @Test
  void aConnectionThatStallsIsReplaced() throws IOException {
    serve(1, stream -> {});
    try (TcpProxy proxy = new TcpProxy().to(server.getPort());
        CutoffClient client = CutoffClient.plaintext(proxy.address(), "token")) {
      CompletableFuture<Run> end =
          CompletableFuture.supplyAsync(() -> client.awaitEnd("run", seen::add));
      await().atMost(Duration.ofMinutes(1)).until(() -> !seen.isEmpty());
      proxy.stall();
      assertThat(end).succeedsWithin(Duration.ofSeconds(60)).isEqualTo(ENDED);
    }
  }

  @Test
  void callsHaveADeadline() throws IOException {
    serve(0, stream -> {});
    try (CutoffClient client = CutoffClient.plaintext(address(), "token")) {
      client.runs().getRun(GetRunRequest.getDefaultInstance());
      assertThat(deadline).isNotNull();
    }
  }

  private String address() {
    return "127.0.0.1:" + server.getPort();
  }

  /** A server whose first watches tell of a run in progress, and then meet this fate. */
  private void serve(int unfinished, Consumer<StreamObserver<WatchRunResponse>> fate)
      throws IOException {
    server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(
                new RunServiceGrpc.RunServiceImplBase() {
                  @Override
                  public void watchRun(
                      WatchRunRequest request, StreamObserver<WatchRunResponse> stream) {
                    boolean ended = watches.incrementAndGet() > unfinished;
                    stream.onNext(
                        WatchRunResponse.newBuilder().setRun(ended ? ENDED : WORKING).build());
                    if (ended) {
                      stream.onCompleted();
                    } else {
                      fate.accept(stream);
                    }
                  }

                  @Override
                  public void getRun(GetRunRequest request, StreamObserver<Run> response) {
                    deadline = Context.current().getDeadline();
                    response.onNext(ENDED);
                    response.onCompleted();
                  }
                })
            .build()
            .start();
  }
}
