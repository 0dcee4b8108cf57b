package dev.cutoff.intake.app.rounds;

import com.google.common.collect.Maps;
import dev.cutoff.core.spec.Table;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.lists.SharedRankings;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.round.view.RankingSheet;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Twins;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Application;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ListApplicationsRequest;
import dev.cutoff.v1.ListStaffRequest;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.StaffMember;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What the members of a round may know of each other. */
@Singleton
public final class People {
  /** Beyond so many, one reading of all applicants is quicker than looking for those of each. */
  private static final int FEW_PROJECTS = 20;

  private final Journal journal;
  private final Quotas quotas;

  People(Journal journal, Quotas quotas) {
    this.journal = journal;
    this.quotas = quotas;
  }

  /** An applicant's list, for them or a coordinator. */
  public ChoiceSheet choices(Caller caller, RoundName name, String applicant) {
    RoundView round = journal.readAsMember(caller, name);
    Access.requireRead(caller, round, EntryKind.ENTRY_KIND_APPLICANT, applicant);
    if (round.market().applicant(applicant).isEmpty()) {
      throw MarketEntries.notFound(EntryType.APPLICANT, applicant);
    }
    return ChoiceSheet.of(round, applicant);
  }

  /**
   * What the caller may see of a project's ranking.
   *
   * @param sheet without its applicants; absent if it is a colleague's one ranking, which is theirs
   *     alone to see
   * @param ranker the supervisor whose one ranking it is, or empty
   */
  public record Ranked(
      String ranker, Optional<RankingSheet> sheet, List<Application> applications) {}

  /** By project. */
  public Map<String, Ranked> rankings(Caller caller, RoundName name, List<String> projects) {
    RoundView round = journal.readAsMember(caller, name);
    Function<Project, RankingSheet> sheets =
        projects.size() > FEW_PROJECTS ? sheets(round) : project -> RankingSheet.of(round, project);
    return Maps.toMap(
        projects,
        id -> {
          RankingSheet sheet = sheets.apply(ranked(caller, round, id));
          boolean isTheirs =
              Access.readsAll(caller)
                  || sheet.ranker().isEmpty()
                  || sheet.ranker().equals(caller.getSubject());
          return new Ranked(
              sheet.ranker(),
              Optional.of(sheet.withoutApplicants()).filter(any -> isTheirs),
              applications(caller, round, isTheirs ? sheet.applicants() : sheet.whoChose(id)));
        });
  }

  /** The marks that a ranking had when it had this etag. */
  public Marks marksAt(Caller caller, RoundName name, String project, long etag) {
    RoundView round = journal.readAsMember(caller, name);
    String ranker =
        SharedRankings.byProject(round.market())
            .getOrDefault(ranked(caller, round, project).getId(), "");
    Access.requireRead(
        caller,
        round,
        ranker.isEmpty() ? EntryKind.ENTRY_KIND_RANKING : EntryKind.ENTRY_KIND_SUPERVISOR,
        ranker.isEmpty() ? project : ranker);
    return Marks.of(
        RankingSheet.holder(round.state().marketAt(etag), project, ranker)
            .map(MarketState.Versioned::entry)
            .orElse(Entry.getDefaultInstance()));
  }

  /**
   * What people call these projects, supervisors or applicants, even if they have been withdrawn.
   * For staff.
   */
  public UnaryOperator<String> labels(Caller caller, RoundName name, EntryType<?> type) {
    RoundView round =
        type.kind == EntryKind.ENTRY_KIND_APPLICANT
            ? journal.readAsCoordinator(caller, name)
            : journal.readAsMember(caller, name);
    Access.requireStaff(caller);
    return id -> round.market().lastKnown(type.kind, id).map(Entries::label).orElse(id);
  }

  /** A sentence for each other entry with this one's name or address. */
  public List<String> twins(Caller caller, RoundName name, EntryType<?> type, String id) {
    RoundView round = journal.readAsCoordinator(caller, name);
    return round
        .market()
        .find(type.kind, id)
        .map(stored -> Twins.in(round, List.of(type.kind)).of(stored.entry()))
        .orElse(List.of());
  }

  private Function<Project, RankingSheet> sheets(RoundView round) {
    quotas.checkFootprint(round.record().getFootprint());
    return RankingSheet.in(round);
  }

  private static Project ranked(Caller caller, RoundView round, String project) {
    Access.requireRead(caller, round, EntryKind.ENTRY_KIND_RANKING, project);
    return round
        .market()
        .project(project)
        .orElseThrow(() -> MarketEntries.notFound(EntryType.PROJECT, project));
  }

  private static List<Application> applications(
      Caller caller, RoundView round, List<Applicant> applicants) {
    boolean withScores = Access.readsAll(caller) || round.plan().getShowScores();
    return applicants.stream().map(applicant -> application(applicant, withScores)).toList();
  }

  public Page<Application> applications(Caller caller, ListApplicationsRequest request) {
    ChildName project = ChildName.parse("parent", request.getParent(), Table.PROJECTS.plural());
    RoundView round = journal.readAsMember(caller, RoundName.parse("parent", project.parent()));
    Project chosen = ranked(caller, round, project.id());
    return Page.ofSorted(
        request,
        applications(caller, round, RankingSheet.of(round, chosen).whoChose(project.id())),
        Application::getApplicant);
  }

  private static Application application(Applicant applicant, boolean withScore) {
    return Application.newBuilder()
        .setApplicant(applicant.getId())
        .setDisplayName(applicant.getDisplayName())
        .setEmail(applicant.getEmail())
        .setStatement(applicant.getStatement())
        .setProgramme(applicant.getProgramme())
        .setScore(withScore ? applicant.getScore() : "")
        .build();
  }

  /** All supervisors, by id. */
  public List<StaffMember> staff(Caller caller, RoundName name) {
    return journal
        .readAsMember(caller, name)
        .market()
        .list(EntryKind.ENTRY_KIND_SUPERVISOR, "", Integer.MAX_VALUE)
        .stream()
        .map(stored -> stored.entry().getSupervisor())
        .map(
            supervisor ->
                StaffMember.newBuilder()
                    .setId(supervisor.getId())
                    .setDisplayName(supervisor.getDisplayName())
                    .build())
        .toList();
  }

  public Page<StaffMember> staff(Caller caller, ListStaffRequest request) {
    return Page.ofSorted(
        request, staff(caller, RoundName.parse("parent", request.getParent())), StaffMember::getId);
  }
}
