package dev.cutoff.wire;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Extras;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.MarketPart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What would change if one market took another's place. An empty ranking counts as none. */
public final class MarketChanges {
  /** What happens to an entry. */
  public enum Kind {
    ADDED,
    CHANGED,
    REMOVED
  }

  /**
   * What happens to one entry. A supervisor's ranking for all their projects is part of the
   * supervisor.
   *
   * @param label what people call it
   * @param details of a changed entry, one for each field, such as {@code places: 2 to 3}
   */
  public record Change(Table table, String id, String label, Kind kind, List<String> details) {
    public Change {
      details = List.copyOf(details);
    }
  }

  private static final RankingSpec NO_RANKING = new RankingSpec("", RankedList.EMPTY);

  private final List<Change> changes = new ArrayList<>();
  private final MarketSpec touched;

  private MarketChanges(MarketSpec before, MarketSpec after) {
    Map<String, String> names = new HashMap<>();
    Map<String, String> titles = new HashMap<>();
    Map<String, String> staff = new HashMap<>();
    for (MarketSpec market : List.of(before, after)) {
      market.applicants().stream()
          .map(ApplicantSpec::person)
          .filter(person -> !person.name().isEmpty())
          .forEach(person -> names.put(person.id(), person.name()));
      market.projects().forEach(project -> titles.put(project.id(), project.label()));
      market.supervisors().forEach(supervisor -> staff.put(supervisor.id(), supervisor.label()));
    }
    List<ApplicantSpec> applicants =
        compare(
            Table.APPLICANTS,
            before.applicants(),
            after.applicants(),
            ApplicantSpec::id,
            names,
            Differences::applicant);
    List<ProjectSpec> projects = compareProjects(before, after, titles);
    Map<String, RankingSpec> oldShared = shared(before);
    Map<String, RankingSpec> newShared = shared(after);
    List<SupervisorSpec> supervisors =
        compare(
            Table.SUPERVISORS,
            before.supervisors(),
            after.supervisors(),
            SupervisorSpec::id,
            staff,
            (found, was, now) -> {
              found.supervisor(was, now);
              found.ranking(
                  oldShared.getOrDefault(was.id(), NO_RANKING),
                  newShared.getOrDefault(now.id(), NO_RANKING));
            });
    Set<String> sent = supervisors.stream().map(SupervisorSpec::id).collect(Collectors.toSet());
    touched =
        new MarketSpec(
                applicants,
                projects,
                compare(
                    Table.RANKINGS,
                    given(before),
                    given(after),
                    RankingSpec::project,
                    titles,
                    Differences::ranking),
                supervisors,
                compare(
                    Table.LIMITS,
                    before.limits(),
                    after.limits(),
                    LimitSpec::id,
                    Map.of(),
                    Differences::limit),
                compare(
                    Table.PLACEMENTS,
                    before.placements(),
                    after.placements(),
                    PlacementSpec::applicant,
                    names,
                    Differences::placement),
                after.supervisorRankings().stream()
                    .filter(ranking -> sent.contains(ranking.supervisor()))
                    .toList())
            .withExtras(compareLaterTables(before, after));
  }

  private Extras compareLaterTables(MarketSpec before, MarketSpec after) {
    return MarketSpec.EMPTY
        .withRooms(
            compare(
                Table.ROOMS,
                before.rooms(),
                after.rooms(),
                RoomSpec::id,
                Map.of(),
                Differences::room))
        .withFunds(
            compare(
                Table.FUNDS,
                before.funds(),
                after.funds(),
                FundSpec::id,
                Map.of(),
                Differences::fund))
        .extras();
  }

  private List<ProjectSpec> compareProjects(
      MarketSpec before, MarketSpec after, Map<String, String> titles) {
    Map<String, String> oldPlaces = places(before, after);
    Map<String, String> newPlaces = places(after, before);
    return compare(
        Table.PROJECTS,
        before.projects(),
        after.projects(),
        ProjectSpec::id,
        titles,
        (found, was, now) -> {
          found.project(was, now);
          found.value(
              "order", oldPlaces.getOrDefault(was.id(), ""), newPlaces.getOrDefault(now.id(), ""));
        });
  }

  public static MarketChanges between(MarketSpec before, MarketSpec after) {
    return new MarketChanges(before, after);
  }

  /** Table by table, with the removed entries last in each. */
  public List<Change> changes() {
    return List.copyOf(changes);
  }

  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** One sentence, such as "Adds 3 applicants and changes 1 project." */
  public String summary() {
    List<String> clauses = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<String> counts = new ArrayList<>();
      for (Table table : Table.values()) {
        long count =
            changes.stream()
                .filter(change -> change.kind() == kind && change.table() == table)
                .count();
        if (count > 0) {
          counts.add(Words.count(count, table.singular()));
        }
      }
      if (!counts.isEmpty()) {
        String verb =
            switch (kind) {
              case ADDED -> "adds ";
              case CHANGED -> "changes ";
              case REMOVED -> "removes ";
            };
        clauses.add(verb + Words.list(counts));
      }
    }
    if (clauses.isEmpty()) {
      return "Nothing would change.";
    }
    boolean nested = clauses.stream().anyMatch(clause -> clause.contains(" and "));
    return Words.capitalised(nested ? String.join("; ", clauses) : Words.list(clauses)) + ".";
  }

  /**
   * The added and changed entries, for an import that merges. They have no positions, so stored
   * ones keep theirs and new ones follow.
   */
  public void inParts(Consumer<MarketPart> send) {
    MarketEncoder.inParts(touched, send);
  }

  @FunctionalInterface
  private interface Comparison<T> {
    void note(Differences found, T before, T after);
  }

  /** Notes one table's changes, and returns its added and changed entries. */
  private <T> List<T> compare(
      Table table,
      List<T> before,
      List<T> after,
      Function<T, String> idOf,
      Map<String, String> labels,
      Comparison<T> comparison) {
    Map<String, T> left = new LinkedHashMap<>();
    before.forEach(entry -> left.put(idOf.apply(entry), entry));
    List<T> entries = new ArrayList<>();
    for (T entry : after) {
      String id = idOf.apply(entry);
      T earlier = left.remove(id);
      Differences found = new Differences();
      if (earlier != null) {
        comparison.note(found, earlier, entry);
      }
      if (earlier == null || !found.details().isEmpty()) {
        entries.add(entry);
        changes.add(
            new Change(
                table,
                id,
                labels.getOrDefault(id, id),
                earlier == null ? Kind.ADDED : Kind.CHANGED,
                found.details()));
      }
    }
    left.keySet()
        .forEach(
            id ->
                changes.add(
                    new Change(table, id, labels.getOrDefault(id, id), Kind.REMOVED, List.of())));
    return entries;
  }

  /**
   * Each project's place among those that both markets have. Early ones have first call on shared
   * money.
   */
  private static Map<String, String> places(MarketSpec market, MarketSpec other) {
    Set<String> common = other.projects().stream().map(ProjectSpec::id).collect(Collectors.toSet());
    Map<String, String> places = new HashMap<>();
    for (ProjectSpec project : market.projects()) {
      if (common.contains(project.id())) {
        places.put(project.id(), Words.ordinal(places.size() + 1));
      }
    }
    return places;
  }

  private static List<RankingSpec> given(MarketSpec market) {
    return market.rankings().stream().filter(ranking -> !ranking.isEmpty()).toList();
  }

  private static Map<String, RankingSpec> shared(MarketSpec market) {
    Map<String, RankingSpec> rankings = new HashMap<>();
    market
        .supervisorRankings()
        .forEach(ranking -> rankings.put(ranking.supervisor(), ranking.at("")));
    return rankings;
  }
}
