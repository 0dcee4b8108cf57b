package dev.cutoff.system;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.v1.CreatePlacementRequest;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.RoundName;
import java.math.BigDecimal;
import java.util.List;

/** Markets with minimums, programmes, placements and a supervisor's ranking. */
public final class RuledRounds {
  private RuledRounds() {}

  /** Ng ranks for coral and kelp. Maps is for Physics, where eli is fixed; gus chose nothing. */
  public static MarketSpec withoutMinimums() {
    return new MarketSpec(
        List.of(
            applicant("ana", 1, "Maths", "coral", "kelp"),
            applicant("ben", 6, "Maths", "maps", "coral"),
            applicant("cy", 5, "Physics", "dunes", "maps"),
            applicant("dee", 4, "Physics", "coral", "kelp"),
            applicant("eli", 3, "Maths", "kelp"),
            applicant("fay", 2, "Maths", "kelp"),
            applicant("gus", 0, "Physics")),
        List.of(
            project("coral", 1, "Ng"),
            project("kelp", 2, "Ng"),
            project("maps", 3, "Diaz").withRules(0, List.of("Physics")),
            project("dunes", 3, "Diaz")),
        List.of(),
        List.of(SupervisorSpec.ofPlaces("Ng", 3), SupervisorSpec.withoutLimit("Diaz")),
        List.of(),
        List.of(new PlacementSpec("eli", "maps", PlacementSpec.Kind.FIXED)),
        List.of(
            new SupervisorRanking(
                "Ng", RankedList.strict(List.of("ana", "dee", "ben")), List.of("fay"))));
  }

  /** The same, where dunes needs three and only cy wants it. */
  public static MarketSpec withMinimums() {
    MarketSpec plain = withoutMinimums();
    return new MarketSpec(
        plain.applicants(),
        plain.projects().stream()
            .map(
                project -> project.id().equals("dunes") ? project.withRules(3, List.of()) : project)
            .toList(),
        plain.rankings(),
        plain.supervisors(),
        plain.limits(),
        plain.placements(),
        plain.supervisorRankings());
  }

  public static RunOptions options(Goal goal, boolean release, boolean leftovers) {
    RunOptions plain = TiedRounds.options(goal, 1);
    return new RunOptions(
        goal, plain.timeLimit(), plain.freeze(), plain.objective(), release, leftovers);
  }

  public static Placement place(
      CutoffClient client, RoundName round, String applicant, String project, PlacementKind kind) {
    return client
        .markets()
        .createPlacement(
            CreatePlacementRequest.newBuilder()
                .setParent(round.toString())
                .setPlacement(
                    Placement.newBuilder()
                        .setApplicant(applicant)
                        .setProject(project)
                        .setKind(kind))
                .build());
  }

  public static Run follow(CutoffClient client, RoundName round, Run earlier, RunOptions options) {
    return client.awaitEnd(
        client.startRun(round, "", options, earlier.getName()).getName(), progress -> {});
  }

  private static ApplicantSpec applicant(
      String id, int score, String programme, String... choices) {
    return new ApplicantSpec(
        new Person(id, "", ""),
        BigDecimal.valueOf(score),
        RankedList.strict(List.of(choices)),
        programme,
        "");
  }

  private static ProjectSpec project(String id, int capacity, String supervisor) {
    return new ProjectSpec(
        id, "", capacity, null, List.of(new Weighted(supervisor, BigDecimal.ONE)));
  }
}
