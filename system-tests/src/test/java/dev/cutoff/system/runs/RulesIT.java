package dev.cutoff.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.funding.EgalitarianFunding;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Basis;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.reference.RuleOracle;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.write.OutcomeFiles;
import dev.cutoff.search.Search;
import dev.cutoff.search.SearchObserver;
import dev.cutoff.search.SearchResult;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.RuledRounds;
import dev.cutoff.system.Site;
import dev.cutoff.system.TiedRounds;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.AssignmentBasis;
import dev.cutoff.v1.Change;
import dev.cutoff.v1.ChangeKind;
import dev.cutoff.v1.CompareRunsRequest;
import dev.cutoff.v1.CreateRankingRequest;
import dev.cutoff.v1.Cutoff;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.DeletePlacementRequest;
import dev.cutoff.v1.DeleteProjectRequest;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.GetPlacementRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListCutoffsRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.ObstacleKind;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.Stability;
import dev.cutoff.v1.UpdatePlacementRequest;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.v1.VerifyMatchingResponse;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import io.grpc.Server;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Minimums, programmes, placements, leftovers and later passes, through the services. */
class RulesIT extends WithClient {
  private static final RunOptions PLAIN = RuledRounds.options(Goal.CUTOFF, false, false);

  private final MarketSpec market = RuledRounds.withMinimums();
  private final RoundName round = Jobs.roundWith(client, market);
  @TempDir Path out;

  @ParameterizedTest
  @EnumSource(Goal.class)
  void eachGoalGivesTheLibrariesOutcome(Goal goal) throws IOException {
    boolean takesMinimums = goal.descends() && goal != Goal.STRONG;
    MarketSpec spec = takesMinimums ? market : RuledRounds.withoutMinimums();
    if (!takesMinimums) {
      assertThat(Jobs.finish(client, round, goal).getFailure())
          .startsWith("The goal")
          .contains("minimum size of \"dunes\"");
      client.importMarket(round, spec);
    }
    for (boolean leftovers : List.of(false, true)) {
      Run run = Jobs.finish(client, round, RuledRounds.options(goal, false, leftovers));
      assertSolvedAsLocally(run, spec);
      assertThat(assignments(run).get(6).getBasis())
          .isEqualTo(
              leftovers
                  ? AssignmentBasis.ASSIGNMENT_BASIS_LEFTOVER
                  : AssignmentBasis.ASSIGNMENT_BASIS_NONE);
    }
  }

  @Test
  void aClosedProjectSaysWhatItNeeded() {
    Run run = Jobs.finish(client, round, PLAIN);
    Cutoff dunes =
        client
            .runs()
            .listCutoffs(ListCutoffsRequest.newBuilder().setParent(run.getName()).build())
            .getCutoffs(3);
    assertThat(dunes.getCapacity()).isEqualTo(3);
    assertThat(dunes.getObstacle().getKind()).isEqualTo(ObstacleKind.OBSTACLE_KIND_CLOSED);
    assertThat(dunes.getObstacle().getDescription())
        .isEqualTo("did not run: it needs 3, and 1 wanted it");
  }

  @Test
  void aPlacementIsAResource() {
    Placement made =
        RuledRounds.place(client, round, "ana", "kelp", PlacementKind.PLACEMENT_KIND_HELD);
    assertThat(
            client
                .markets()
                .getPlacement(
                    GetPlacementRequest.newBuilder().setName(round + "/placements/ana").build()))
        .isEqualTo(made);
    Jobs.assertRefused(
        Status.Code.ALREADY_EXISTS,
        () -> RuledRounds.place(client, round, "ana", "coral", made.getKind()));
    assertThat(
            Jobs.assertRefused(
                Status.Code.INVALID_ARGUMENT,
                () -> RuledRounds.place(client, round, "Ana", "kelp", made.getKind())))
        .hasMessageContaining("no applicant");
    assertThat(
            Jobs.assertRefused(
                Status.Code.INVALID_ARGUMENT,
                () ->
                    RuledRounds.place(
                        client, round, "ben", "kelp", PlacementKind.PLACEMENT_KIND_UNSPECIFIED)))
        .hasMessageContaining("placement.kind");

    UpdatePlacementRequest move =
        UpdatePlacementRequest.newBuilder()
            .setPlacement(made.toBuilder().setProject("coral"))
            .build();
    assertThat(client.markets().updatePlacement(move).getProject()).isEqualTo("coral");
    Jobs.assertRefused(Status.Code.ABORTED, () -> client.markets().updatePlacement(move));
    assertThat(
            Jobs.assertRefused(
                Status.Code.FAILED_PRECONDITION,
                () ->
                    client
                        .markets()
                        .deleteProject(
                            DeleteProjectRequest.newBuilder()
                                .setName(round.entry(Table.PROJECTS, "coral"))
                                .build())))
        .hasMessageContaining("placement of \"ana\"");
    assertThat(exported().placements())
        .extracting(PlacementSpec::applicant)
        .containsExactly("ana", "eli");

    client
        .markets()
        .deleteApplicant(
            DeleteApplicantRequest.newBuilder()
                .setName(round.entry(Table.APPLICANTS, "ana"))
                .build());
    client
        .markets()
        .deletePlacement(
            DeletePlacementRequest.newBuilder()
                .setName(round.entry(Table.PLACEMENTS, "eli"))
                .build());
    assertThat(exported().placements()).isEmpty();
    assertThat(exported().supervisorRankings().get(0).applicants().ids())
        .containsExactly("dee", "ben");
  }

  @Test
  void aSupervisorsRankingOfAnyLengthIsKept() {
    MarketSpec large = Jobs.generated(Recipe.Kind.BUDGETS, 2_100, 1);
    List<String> everyone = large.applicants().stream().map(ApplicantSpec::id).toList();
    client.importMarket(
        round,
        new MarketSpec(
                large.applicants(),
                large.projects(),
                List.of(),
                large.supervisors(),
                large.limits())
            .withSupervisorRankings(
                List.of(
                    new SupervisorRanking(
                        large.supervisors().get(0).id(), RankedList.strict(everyone), List.of()))));
    assertThat(exported().supervisors()).hasSameSizeAs(large.supervisors());
    assertThat(exported().supervisorRankings())
        .singleElement()
        .satisfies(ranking -> assertThat(ranking.applicants().ids()).isEqualTo(everyone));
  }

  @Test
  void aProjectCannotHaveASecondRanking() {
    CreateRankingRequest second =
        CreateRankingRequest.newBuilder()
            .setParent(round.toString())
            .setRanking(Ranking.newBuilder().setProject("kelp").addRefused("ana"))
            .build();
    assertThat(
            Jobs.assertRefused(
                Status.Code.INVALID_ARGUMENT, () -> client.markets().createRanking(second)))
        .hasMessageContaining("one ranking of \"Ng\"");
  }

  @ParameterizedTest
  @EnumSource(
      value = Goal.class,
      names = {"CUTOFF", "BEST"})
  void aLaterPassHandsOnADeclinedPlace(Goal goal) throws IOException {
    Run first = Jobs.finish(client, round, PLAIN);
    Outcome before = client.outcome(first.getName());
    RuledRounds.place(client, round, "ana", "coral", PlacementKind.PLACEMENT_KIND_DECLINED);
    MarketSpec later = exported().after(before.matching().asHeld(before.market()));
    Run second = RuledRounds.follow(client, round, first, RuledRounds.options(goal, false, false));
    client.importMarket(round, TiedRounds.small());

    assertSolvedAsLocally(second, later);
    assertThat(assignments(second).get(2).getBasis())
        .isEqualTo(AssignmentBasis.ASSIGNMENT_BASIS_HELD);
    assertThat(
            client
                .runs()
                .compareRuns(
                    CompareRunsRequest.newBuilder()
                        .setBefore(first.getName())
                        .setAfter(second.getName())
                        .build())
                .getChangesList())
        .extracting(Change::getApplicant, Change::getKind)
        .containsExactly(
            tuple("ana", ChangeKind.CHANGE_KIND_DECLINED),
            tuple("dee", ChangeKind.CHANGE_KIND_MOVED_UP));
  }

  @Test
  void impossiblePromisesFailTheRunUnlessReleased() throws IOException {
    RuledRounds.place(client, round, "ana", "coral", PlacementKind.PLACEMENT_KIND_HELD);
    RuledRounds.place(client, round, "ben", "coral", PlacementKind.PLACEMENT_KIND_HELD);
    Run failed = Jobs.finish(client, round, PLAIN);
    assertThat(failed.getFailure()).contains("coral", "ben").doesNotContain("failed 3 times");
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION, () -> RuledRounds.follow(client, round, failed, PLAIN));
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () -> RuledRounds.follow(client, client.openRound(Site.newId()), failed, PLAIN));

    Run released = Jobs.finish(client, round, RuledRounds.options(Goal.BEST, true, false));
    assertSolvedAsLocally(released, exported());
    assertThat(released.getAdviceList()).anyMatch(remark -> remark.contains("ben"));
  }

  @Test
  void verifyingKnowsTheRules() {
    RunOptions leftovers = RuledRounds.options(Goal.CUTOFF, false, true);
    List<Assignment> placed = assignments(Jobs.finish(client, round, leftovers));
    assertThat(verify(leftovers, placed).getStability())
        .isIn(Stability.STABILITY_CUTOFF, Stability.STABILITY_STRONG);
    assertThat(verify(PLAIN, placed).getStability()).isEqualTo(Stability.STABILITY_INFEASIBLE);
    assertThat(
            verify(
                    PLAIN,
                    List.of(Assignment.newBuilder().setApplicant("cy").setProject("dunes").build()))
                .getEvidenceList())
        .anyMatch(broken -> broken.getText().contains("is fixed at"))
        .anyMatch(broken -> broken.getProject().equals("dunes"));
  }

  @Test
  void rulesAndTruthfulWorkUnderAnOutsideRule() throws IOException {
    List<Constraints> sent = new CopyOnWriteArrayList<>();
    Server rule =
        new RuleService(
                constraints -> {
                  sent.add(constraints);
                  return RuleOracle.fewProjectsOpen(constraints, 2);
                })
            .start();
    try (Cluster cluster = new Cluster()) {
      Site own = cluster.intake();
      cluster.start("matcher", Map.of("FEASIBILITY", "127.0.0.1:" + rule.getPort()));
      cluster.start("funding", Map.of());
      try (CutoffClient coordinator = own.coordinator()) {
        for (Goal goal : List.of(Goal.CUTOFF, Goal.TRUTHFUL)) {
          RoundName ruled =
              Jobs.roundWith(
                  coordinator, goal == Goal.CUTOFF ? market : RuledRounds.withoutMinimums());
          Run run = Jobs.finish(coordinator, ruled, RuledRounds.options(goal, false, true));
          Outcome outcome = coordinator.outcome(run.getName());
          assertThat(Arrays.stream(outcome.matching().headCounts(4)).filter(count -> count > 0))
              .hasSize(2);
          assertThat(outcome.allocation().basis(4)).isEqualTo(Basis.FIXED);
          assertThat(Jobs.finish(coordinator, ruled, Goal.SPA).getFailure())
              .contains("rules of its own");
        }
      }
    } finally {
      rule.shutdownNow();
    }
    assertThat(sent)
        .flatMap(Constraints::projects)
        .isNotEmpty()
        .allMatch(project -> project.minimum() == 0 && project.openTo().isEmpty());
  }

  private void assertSolvedAsLocally(Run run, MarketSpec spec) throws IOException {
    assertThat(run.getState()).as(run.getFailure()).isEqualTo(RunState.RUN_STATE_SUCCEEDED);
    Outcome served = client.outcome(run.getName());
    Outcome local = solve(spec, served.options());
    assertThat(files(served)).isEqualTo(files(local));
    assertThat(run.getOverruled())
        .isEqualTo(served.options().goal() == Goal.TRUTHFUL ? local.allocation().overruled() : 0);
  }

  private static Outcome solve(MarketSpec spec, RunOptions options) {
    Frozen frozen = Frozen.of(spec, options.freeze(), options.goal().tieBreak());
    Pass pass = new Pass(frozen.stated(), options);
    Settled start = pass.descend();
    Settled end = start;
    SearchReport report = null;
    if (options.goal().needsSearch()) {
      SearchResult searched =
          Search.run(pass.market(), start.matching(), options, SearchObserver.NONE);
      end = pass.finish(searched.matching());
      report = searched.report().plus(end.matching().size() - searched.matching().size());
    }
    Market witness = end.witness();
    return new Outcome(
        witness,
        options,
        end.matching(),
        end.stability(),
        report,
        EgalitarianFunding.of(
            witness.constraints(), end.matching().headCounts(witness.projectCount())),
        frozen.notices(),
        frozen.stated(),
        start.remarks(),
        List.of());
  }

  private Map<Path, String> files(Outcome outcome) throws IOException {
    Path folder = Files.createTempDirectory(out, "outcome");
    OutcomeFiles.write(outcome, folder);
    Map<Path, String> texts = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file :
          all.filter(path -> path.toString().matches(".*[.](csv|json|html)")).toList()) {
        texts.put(folder.relativize(file), Files.readString(file));
      }
    }
    return texts;
  }

  private MarketSpec exported() {
    List<MarketPart> parts = new ArrayList<>();
    client
        .markets()
        .exportMarket(ExportMarketRequest.newBuilder().setParent(round.toString()).build())
        .forEachRemaining(response -> parts.add(response.getPart()));
    return new MarketDecoder(MarketDecoder.joined(parts)).market();
  }

  private VerifyMatchingResponse verify(RunOptions options, List<Assignment> assignments) {
    return client.verify(
        VerifyMatchingRequest.newBuilder()
            .setParent(round.toString())
            .setOptions(RunMessages.encode(options))
            .build(),
        assignments);
  }

  private List<Assignment> assignments(Run run) {
    return client
        .runs()
        .listAssignments(ListAssignmentsRequest.newBuilder().setParent(run.getName()).build())
        .getAssignmentsList();
  }
}
