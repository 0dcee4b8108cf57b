package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.TopUp;
import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Supervisors whose money or head count holds one or more queues back.
 *
 * @param shortage who they are, and the least top-up that funds one more place
 * @param project whose place that would be
 * @param topUpFor who could pay for it; the top-up works if any one of them gets it. Empty if it
 *     must be shared out, as {@link Obstacle#relief()} says
 * @param projects how many projects they hold back
 * @param waiting how many different applicants are in those queues
 * @param preferring how many of them would rather be there, and did not just tie it with their
 *     place
 */
public record Bottleneck(
    Obstacle shortage,
    String project,
    List<String> topUpFor,
    int projects,
    int waiting,
    int preferring) {

  public Bottleneck {
    topUpFor = List.copyOf(topUpFor);
  }

  /** For applicants whose lists have no ties. */
  public Bottleneck(
      Obstacle shortage, String project, List<String> topUpFor, int projects, int waiting) {
    this(shortage, project, topUpFor, projects, waiting, waiting);
  }

  /** All bottlenecks, the cheapest to relieve first. */
  public static List<Bottleneck> of(Standings standings) {
    Map<List<String>, IntList> heldBack = new LinkedHashMap<>();
    for (int project = 0; project < standings.byProject().size(); project++) {
      Obstacle obstacle = standings.byProject().get(project).obstacle();
      // The money for one place would not start a project that needs several.
      if (obstacle.kind() == Obstacle.Kind.BUDGET
          && !standings
              .market()
              .constraints()
              .isShort(project, standings.byProject().get(project).filled() + 1)) {
        heldBack.computeIfAbsent(obstacle.supervisors(), supervisors -> new IntList()).add(project);
      }
    }
    int[] countedIn = new int[standings.market().applicantCount()];
    List<Bottleneck> bottlenecks = new ArrayList<>();
    heldBack
        .values()
        .forEach(
            projects ->
                bottlenecks.add(
                    of(standings, projects.toArray(), countedIn, bottlenecks.size() + 1)));
    bottlenecks.sort(Comparator.comparing(bottleneck -> bottleneck.shortage().shortfall()));
    return bottlenecks;
  }

  private static Bottleneck of(Standings standings, int[] projects, int[] countedIn, int serial) {
    Market market = standings.market();
    int cheapest = projects[0];
    int waiting = 0;
    for (int project : projects) {
      if (obstacleAt(standings, project)
              .shortfall()
              .compareTo(obstacleAt(standings, cheapest).shortfall())
          < 0) {
        cheapest = project;
      }
      for (int slot : standings.queues().toArray(project)) {
        waiting += countedIn[market.rankings().at(slot)] == serial ? 0 : 1;
        countedIn[market.rankings().at(slot)] = serial;
      }
    }
    List<TopUp> relief = obstacleAt(standings, cheapest).relief();
    List<String> team =
        !market.constraints().isItemised()
            ? market.constraints().projects().get(cheapest).supervisors().stream()
                .map(Weighted::id)
                .toList()
            : relief.size() == 1 ? relief.get(0).payers() : List.of();
    return new Bottleneck(
        obstacleAt(standings, cheapest),
        market.projectId(cheapest),
        team,
        projects.length,
        waiting,
        standings.allocation().stated().lists().choices().isStrict()
            ? waiting
            : (int) Arrays.stream(projects).flatMap(standings::preferring).distinct().count());
  }

  private static Obstacle obstacleAt(Standings standings, int project) {
    return standings.byProject().get(project).obstacle();
  }

  /** What to say of a market that has none. */
  public static String none(Market market) {
    return "No queue is held back by "
        + (market.constraints().countsPlaces() ? "a supervisor's head count." : "money.");
  }

  public String describe() {
    return describe(UnaryOperator.identity());
  }

  /** The same, with each payer called what the function makes of their id. */
  public String describe(UnaryOperator<String> name) {
    TopUp own = new TopUp(shortage.shortfall(), topUpFor);
    return (shortage.inPlaces()
            ? "If "
                + own.takers(name)
                + " took "
                + Words.count(shortage.shortfall().longValue(), "more student")
                + ", that would open"
            : (topUpFor.isEmpty() ? shortage.describeRelief(name) : own.describe(name))
                + " would fund")
        + " the next place at "
        + Words.quote(project)
        + ". "
        + Words.count(preferring, "applicant")
        + (preferring == 1 ? " waits" : " wait")
        + (shortage.supervisors().isEmpty()
            ? ""
            : (shortage.inPlaces() ? " for room with " : " on the money of ") + pool(name))
        + ".";
  }

  /** Who is short: by name, or if they are many by their number. */
  public String pool(UnaryOperator<String> name) {
    List<String> all = shortage.supervisors();
    return !shortage.isOfPool()
        ? Words.list(Naming.each(all, name))
        : "a pool of " + all.size() + (shortage.inPlaces() ? " supervisors" : " budgets");
  }
}
