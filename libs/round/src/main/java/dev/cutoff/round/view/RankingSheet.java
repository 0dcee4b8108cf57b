package dev.cutoff.round.view;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.lists.Progress;
import dev.cutoff.round.lists.SharedRankings;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.Project;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Those who chose a project, and what it has said of them.
 *
 * @param ranker the id of the supervisor whose one ranking it follows, or empty
 * @param etag of the entry that holds the ranking; empty if there is none yet
 * @param progress of the whole ranking, which may serve other projects too
 * @param newcomers the ids of the undecided who chose it after the ranking was last saved
 */
public record RankingSheet(
    String ranker,
    String etag,
    Marks marks,
    List<Applicant> applicants,
    Set<String> newcomers,
    Progress progress,
    Progress atProject) {
  /** What someone sees of a ranking that is not theirs to see. */
  public static final RankingSheet BLANK =
      new RankingSheet(
          "", "", new Marks(Map.of()), List.of(), Set.of(), Progress.NONE, Progress.NONE);

  /** For several projects, from one reading of all applicants. */
  public static Function<Project, RankingSheet> in(RoundView round) {
    MarketState market = round.market();
    Map<String, String> rankers = SharedRankings.byProject(market);
    List<Applicant> everyone =
        TeamSheet.withTeamLists(
            market.list(EntryKind.ENTRY_KIND_APPLICANT, "", Integer.MAX_VALUE).stream()
                .map(stored -> stored.entry().getApplicant())
                .toList());
    return project ->
        of(round, project, rankers.getOrDefault(project.getId(), ""), any -> everyone);
  }

  /** For one project, from those who chose it. */
  public static RankingSheet of(RoundView round, Project project) {
    return of(
        round,
        project,
        SharedRankings.rankerOf(round.market(), project).orElse(""),
        chosen ->
            round.mentions().whoMayHaveChosen(round, chosen).stream()
                .map(one -> TeamSheet.withTeamList(round.market(), one))
                .toList());
  }

  private static RankingSheet of(
      RoundView round,
      Project own,
      String ranker,
      Function<Set<String>, List<Applicant>> candidates) {
    MarketState market = round.market();
    Map<String, Project> projects =
        Maps.uniqueIndex(
            ranker.isEmpty()
                ? List.of(own)
                : round.mentions().projectsOf(round, ranker).stream()
                    .map(Entry::getProject)
                    .toList(),
            Project::getId);
    Function<Applicant, Stream<Project>> chosen =
        applicant ->
            applicant.getChoicesList().stream()
                .flatMap(choice -> Stream.ofNullable(projects.get(choice.getProject())));
    List<Applicant> applicants =
        candidates.apply(projects.keySet()).stream()
            .filter(applicant -> choseAny(applicant, projects.keySet()))
            .toList();
    Optional<MarketState.Versioned> stored = holder(market, own.getId(), ranker);
    Marks marks =
        Marks.of(stored.map(MarketState.Versioned::entry).orElse(Entry.getDefaultInstance()));
    Set<String> newcomers =
        stored.map(ranking -> round.state().marketAt(lastRanked(market, ranking))).stream()
            .flatMap(
                then ->
                    applicants.stream()
                        .map(Applicant::getId)
                        .filter(
                            id ->
                                marks.of(id).isEmpty()
                                    && then.applicant(id)
                                        .filter(old -> choseAny(old, projects.keySet()))
                                        .isEmpty()))
            .collect(toSet());
    return new RankingSheet(
        ranker,
        stored.map(MarketState.Versioned::etag).orElse(""),
        marks,
        applicants,
        newcomers,
        Progress.of(
            marks.said(),
            applicants,
            applicant ->
                chosen
                    .apply(applicant)
                    .anyMatch(
                        project ->
                            !project.getProposed() && Progress.isEligible(project, applicant))),
        own.getProposed()
            ? Progress.NONE
            : Progress.of(own, marks.said(), whoChose(applicants, own.getId())));
  }

  /** A supervisor's entry holds their budget too, and a new budget has seen no applicant. */
  private static long lastRanked(MarketState market, MarketState.Versioned holder) {
    if (!holder.entry().hasSupervisor()) {
      return holder.revision();
    }
    Iterator<MarketState.Versioned> newestFirst =
        market.history(EntryKind.ENTRY_KIND_SUPERVISOR, Entries.id(holder.entry())).iterator();
    MarketState.Versioned later = newestFirst.next();
    while (newestFirst.hasNext()) {
      MarketState.Versioned earlier = newestFirst.next();
      if (earlier.entry().equals(later.entry())
          || !Marks.of(earlier.entry()).equals(Marks.of(later.entry()))) {
        break;
      }
      later = earlier;
    }
    return later.revision();
  }

  private static boolean choseAny(Applicant applicant, Set<String> projects) {
    for (Choice choice : applicant.getChoicesList()) {
      if (projects.contains(choice.getProject())) {
        return true;
      }
    }
    return false;
  }

  /** A supervisor's one ranking also lists those who chose their other projects. */
  public List<Applicant> whoChose(String project) {
    return whoChose(applicants, project);
  }

  private static List<Applicant> whoChose(List<Applicant> applicants, String project) {
    return applicants.stream().filter(applicant -> choseAny(applicant, Set.of(project))).toList();
  }

  /** Supervisors must not learn what else its applicants chose. */
  public RankingSheet withoutApplicants() {
    return new RankingSheet(ranker, etag, marks, List.of(), newcomers, progress, atProject);
  }

  /** The project's own ranking, or the supervisor whose one ranking it follows. */
  public static Optional<MarketState.Versioned> holder(
      MarketState market, String project, String ranker) {
    return ranker.isEmpty()
        ? market.find(EntryKind.ENTRY_KIND_RANKING, project)
        : market.find(EntryKind.ENTRY_KIND_SUPERVISOR, ranker);
  }
}
