package dev.cutoff.system.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.LiteralBills;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.reference.RandomRules;
import dev.cutoff.core.reference.RuleOracle;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.matcher.RemoteOracle;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.CheckFeasibilityRequest;
import dev.cutoff.v1.CheckFeasibilityResponse;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.DescendRequest;
import dev.cutoff.v1.DescendResponse;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import dev.cutoff.v1.ListCutoffsRequest;
import dev.cutoff.v1.ObstacleKind;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.Transfer;
import dev.cutoff.v1.ViolatedCut;
import dev.cutoff.v1.ViolationKind;
import dev.cutoff.wire.BearerToken;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.AnonymousBills;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OracleIT {
  private final Site site = Site.shared();
  private final BearerToken token =
      new BearerToken(() -> site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"));
  private final ManagedChannel channel = channelTo(Site.embedded().address("feasibility"));

  @AfterEach
  void disconnect() {
    channel.shutdownNow();
  }

  @Test
  void anyClientWithATokenGetsAFundingOrTheViolatedCut() {
    Market example =
        Frozen.of(
                MarketReader.read(
                        Site.ROOT.resolve("examples/paper/example-1"), ReadOptions.DEFAULT)
                    .spec(),
                FreezeOptions.DEFAULT)
            .market();
    CheckFeasibilityRequest question =
        CheckFeasibilityRequest.newBuilder()
            .setConstraints(MarketEncoder.encode(example.constraints()))
            .build();
    FeasibilityServiceGrpc.FeasibilityServiceBlockingStub oracle =
        FeasibilityServiceGrpc.newBlockingStub(channel).withCallCredentials(token);
    assertThat(
            oracle
                .checkFeasibility(question.toBuilder().putHeadCounts("p2", 1).build())
                .getFunding()
                .getTransfersList())
        .extracting(Transfer::getAmount)
        .containsExactly("0.70", "0.30");
    assertThat(
            oracle
                .checkFeasibility(question.toBuilder().putHeadCounts("p1", 1).build())
                .getViolation())
        .isEqualTo(
            ViolatedCut.newBuilder()
                .setKind(ViolationKind.VIOLATION_KIND_BUDGET)
                .addProjects("p1")
                .addSupervisors("s1")
                .setNeeded("1.00")
                .setAvailable("0.70")
                .build());
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () -> oracle.checkFeasibility(question.toBuilder().putHeadCounts("p9", 1).build()));
    Jobs.assertRefused(
        Status.Code.UNAUTHENTICATED,
        () -> FeasibilityServiceGrpc.newBlockingStub(channel).checkFeasibility(question));
  }

  @Test
  void aDescentNeedsAtMostOneRoundTripForFiveApplicants() {
    Market market = RandomMarkets.generated(Recipe.of(Recipe.Kind.BUDGETS, 5_000, 1));
    try (RemoteOracle oracle =
        new RemoteOracle(
            FeasibilityServiceGrpc.newStub(channel).withCallCredentials(token),
            market.constraints())) {
      assertThat(Descent.run(market, oracle))
          .isEqualTo(Descent.run(market, new FlowOracle(market.constraints())));
      assertThat(oracle.roundTrips()).isLessThanOrEqualTo(1_000);
    }
  }

  @Test
  void aDescentResumesOnAnotherReplicaWhenItsOwnDies() throws IOException {
    Market market = RandomMarkets.generated(Recipe.of(Recipe.Kind.MIXED, 400, 1));
    RuleService dying =
        new RuleService(constraints -> counts -> Literal.isFeasible(constraints, counts));
    Server replica = dying.start();
    dying.afterBatches(40, replica::shutdownNow);
    ManagedChannel first = channelTo("127.0.0.1:" + replica.getPort());
    Channel balancer =
        new Channel() {
          @Override
          public <Q, A> ClientCall<Q, A> newCall(
              MethodDescriptor<Q, A> method, CallOptions options) {
            return (replica.isShutdown() ? channel : first).newCall(method, options);
          }

          @Override
          public String authority() {
            return first.authority();
          }
        };
    try (RemoteOracle oracle =
        new RemoteOracle(
            FeasibilityServiceGrpc.newStub(balancer).withCallCredentials(token),
            market.constraints())) {
      assertThat(Descent.run(market, oracle))
          .isEqualTo(Descent.run(market, new FlowOracle(market.constraints())));
      assertThat(replica.isShutdown()).isTrue();
    } finally {
      first.shutdownNow();
    }
  }

  @Test
  void aDescentLeavesAStreamThatHangs() throws IOException {
    Market market = RandomMarkets.generated(Recipe.of(Recipe.Kind.MIXED, 100, 1));
    RuleService hanging =
        new RuleService(constraints -> counts -> Literal.isFeasible(constraints, counts));
    Server replica = hanging.start();
    hanging.afterBatches(5, () -> {});
    ManagedChannel toReplica = channelTo("127.0.0.1:" + replica.getPort());
    try (RemoteOracle oracle =
        new RemoteOracle(FeasibilityServiceGrpc.newStub(toReplica), market.constraints())) {
      assertThat(Descent.run(market, oracle))
          .isEqualTo(Descent.run(market, new FlowOracle(market.constraints())));
    } finally {
      toReplica.shutdownNow();
      replica.shutdownNow();
    }
  }

  @Test
  void theMatcherWorksAgainstAnOracleThatIsNoFlow() throws Exception {
    Server rule =
        new RuleService(constraints -> RuleOracle.fewProjectsOpen(constraints, 5)).start();
    try (Cluster cluster = new Cluster()) {
      Site own = cluster.intake();
      cluster.start("matcher", Map.of("FEASIBILITY", "127.0.0.1:" + rule.getPort()));
      cluster.start("funding", Map.of());
      try (CutoffClient client = own.coordinator()) {
        RoundName round = Jobs.roundWith(client, Jobs.summer());
        Run run = Jobs.finish(client, round);
        Outcome outcome = client.outcome(run.getName());
        Literal literal =
            new Literal(
                outcome.market(), RuleOracle.fewProjectsOpen(outcome.market().constraints(), 5));
        assertThat(outcome.matching()).isEqualTo(literal.algorithm1ByMoves());
        assertThat(outcome.stability()).isEqualTo(literal.level(outcome.matching()));
        assertThat(
                client
                    .runs()
                    .listCutoffs(ListCutoffsRequest.newBuilder().setParent(run.getName()).build())
                    .getCutoffsList())
            .anyMatch(
                cutoff ->
                    cutoff.getObstacle().getKind() == ObstacleKind.OBSTACLE_KIND_OUTSIDE_RULE);
        assertThat(Jobs.finish(client, round, Goal.LARGEST).getFailure())
            .contains("rules of its own");
      }
    } finally {
      rule.shutdownNow();
    }
  }

  @Test
  void theAuditStopsTheResultOfAnOracleThatAllowsTooMuch() throws Exception {
    Server lax = new RuleService(constraints -> counts -> true).start();
    try (Cluster cluster = new Cluster()) {
      Site own = cluster.intake();
      cluster.start("matcher", Map.of("FEASIBILITY", "127.0.0.1:" + lax.getPort()));
      try (CutoffClient client = own.coordinator()) {
        Run run = Jobs.finish(client, Jobs.roundWith(client, Jobs.summer()));
        assertThat(run.getState()).isEqualTo(RunState.RUN_STATE_FAILED);
        assertThat(run.getFailure()).contains("failed 3 times", "only infeasible");
      }
    } finally {
      lax.shutdownNow();
    }
  }

  private static ManagedChannel channelTo(String address) {
    return Grpc.newChannelBuilder(address, InsecureChannelCredentials.create()).build();
  }

  @Test
  void fundsAreServedWithoutAnyoneBeingNamed() {
    FeasibilityServiceGrpc.FeasibilityServiceBlockingStub oracle =
        FeasibilityServiceGrpc.newBlockingStub(channel).withCallCredentials(token);
    Set<Boolean> answers = new HashSet<>();
    for (int seed = 0; seed < 150; seed++) {
      MarketSpec spec =
          RandomRules.of(seed, EnumSet.of(RandomRules.Kind.FUNDS, RandomRules.Kind.COSTS), 6, 3)
              .withLimits(List.of());
      MarketSpec roomy =
          spec.withProjects(
              spec.projects().stream().map(project -> project.withCapacity(9)).toList());
      Constraints constraints = Frozen.of(roomy, FreezeOptions.DEFAULT).market().constraints();
      int[] placeOf =
          new Random(seed).ints(spec.applicants().size(), -1, spec.projects().size()).toArray();
      if (constraints.isItemised()) {
        ConstraintSet bills = AnonymousBills.of(constraints, new Matching(placeOf));
        assertThat(bills.toString()).doesNotContainPattern("\"a\\d|\"kind\"|kind=|side");
        CheckFeasibilityResponse answer =
            oracle.checkFeasibility(
                CheckFeasibilityRequest.newBuilder().setConstraints(bills).build());
        LiteralBills due = new LiteralBills(roomy, placeOf);
        assertThat(answer.hasFunding()).as("seed %s", seed).isEqualTo(due.canBePaid());
        answers.add(answer.hasFunding());
        if (answer.hasFunding()) {
          assertThat(
                  answer.getFunding().getTransfersList().stream()
                      .map(paid -> new BigDecimal(paid.getAmount()))
                      .reduce(BigDecimal.ZERO, BigDecimal::add))
              .isEqualByComparingTo(
                  due.dues.stream()
                      .map(LiteralBills.Due::amount)
                      .reduce(BigDecimal.ZERO, BigDecimal::add));
        } else {
          assertThat(new BigDecimal(answer.getViolation().getNeeded()))
              .isGreaterThan(new BigDecimal(answer.getViolation().getAvailable()));
        }
      }
    }
    assertThat(answers).hasSize(2);
  }

  @Test
  void aDescentCanSayWhoMoves() throws Exception {
    BlockingClientCall<DescendRequest, DescendResponse> call =
        FeasibilityServiceGrpc.newBlockingV2Stub(channel).withCallCredentials(token).descend();
    for (String step :
        List.of(
            "constraints { projects { id: 'reef' capacity: 9 cost: '10' fixed_cost: '1' } funds {"
                + " id: 'all' budget: '11' } funds { id: 'few' budget: '10' applicants: 'ana' }"
                + " applicants { id: 'ana' } }",
            "start { head_counts: 0 }",
            "moves { moves { target: 0 } moves { target: 0 } }",
            "moves { moves { target: 0 applicant: 0 } moves { source: 0 } moves { target: 0"
                + " applicant: 0 } moves { target: 0 applicant: 0 } }")) {
      call.write(TextFormat.parse(step, DescendRequest.class));
    }
    assertThat(call.read().getStarted().getServesFunds()).isTrue();
    assertThat(call.read().getVerdict().getAllowed()).isEqualTo(1);
    assertThat(call.read().getVerdict().getAllowed()).isEqualTo(3);
    call.halfClose();
  }
}
