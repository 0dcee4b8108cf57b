package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.Queues;
import dev.cutoff.core.audit.Room;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.internal.Naming;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The cutoffs and queues of a cutoff stable matching. Immutable. */
public final class Standings {
  private final Allocation allocation;
  private final Market market;
  private final Matching matching;
  private final IntLists queues;
  private final List<Standing> byProject;
  private final Map<String, String> supervisorNames;

  /** For a market that was stated without ties. */
  public Standings(Market market, Matching matching) {
    this(Allocation.of(market, matching));
  }

  public Standings(Allocation allocation) {
    this.allocation = allocation;
    market = allocation.witness();
    matching = allocation.matching();
    queues = Queues.of(market, matching);
    supervisorNames = Naming.supervisorNames(allocation.stated().lists().drawn().constraints());
    int[] headCounts = matching.headCounts(market.projectCount());
    Room room = new Room(market.constraints(), headCounts);
    byProject =
        IntStream.range(0, headCounts.length)
            .mapToObj(project -> standing(project, headCounts[project], room))
            .toList();
  }

  private Standing standing(int project, int filled, Room room) {
    int cutoff = 0;
    Obstacle obstacle = Obstacle.NONE;
    if (queues.size(project) > 0) {
      int slot = queues.get(project, 0);
      cutoff = market.applicantCount() - (slot - market.rankings().start(project)) + 1;
      obstacle = room.obstacleTo(matching.projectOf(market.rankings().at(slot)), project);
      if (obstacle.kind() == Obstacle.Kind.NONE) {
        obstacle = Obstacle.of(Obstacle.Kind.OUTSIDE_RULE);
      }
    }
    int capacity = allocation.stated().lists().drawn().constraints().capacity(project);
    if (capacity > market.constraints().capacity(project)) {
      obstacle = Obstacle.of(Obstacle.Kind.CLOSED);
    }
    return new Standing(
        market.projectId(project), capacity, filled, cutoff, queues.size(project), obstacle);
  }

  public Allocation allocation() {
    return allocation;
  }

  /** Those in a project's queue who said that they would rather be there; the rest tied it. */
  public IntStream preferring(int project) {
    return Arrays.stream(queues.toArray(project))
        .map(market.rankings()::at)
        .filter(applicant -> allocation.prefers(applicant, project));
  }

  /** What stops the project's next applicant, in words. */
  public String reason(int project) {
    Obstacle obstacle = byProject.get(project).obstacle();
    if (obstacle.kind() != Obstacle.Kind.CLOSED) {
      return obstacle.describe();
    }
    int needed = market.constraints().minimum(project);
    long wanted = preferring(project).count();
    return "did not run: it needs "
        + needed
        + ", and "
        + wanted
        + " wanted it"
        + (wanted < needed ? "" : ", but it was not among the projects chosen to run");
  }

  /** Their name, or else their id. */
  String supervisorName(String id) {
    return supervisorNames.getOrDefault(id, id);
  }

  /** The witness. */
  public Market market() {
    return market;
  }

  public Matching matching() {
    return matching;
  }

  /** For each project, the ranking slots of those who wait there, best first. */
  public IntLists queues() {
    return queues;
  }

  /** In the project order. */
  public List<Standing> byProject() {
    return byProject;
  }
}
