package dev.cutoff.core.spec;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.core.spec.internal.Teams;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A whole market before ties are broken. The order of the projects is their listed order. */
public record MarketSpec(
    List<ApplicantSpec> applicants,
    List<ProjectSpec> projects,
    List<RankingSpec> rankings,
    List<SupervisorSpec> supervisors,
    List<LimitSpec> limits,
    List<PlacementSpec> placements,
    List<SupervisorRanking> supervisorRankings,
    Extras extras) {
  private static final Extras.Key<List<RoomSpec>> ROOMS = new Extras.Key<>("rooms", List.of());

  private static final Extras.Key<List<FundSpec>> FUNDS = new Extras.Key<>("funds", List.of());

  public static final MarketSpec EMPTY =
      new MarketSpec(List.of(), List.of(), List.of(), List.of(), List.of());

  public MarketSpec {
    supervisorRankings = List.copyOf(supervisorRankings);
    applicants = List.copyOf(applicants);
    projects = List.copyOf(projects);
    rankings = List.copyOf(rankings);
    supervisors = List.copyOf(supervisors);
    limits = List.copyOf(limits);
    placements = List.copyOf(placements);
  }

  public MarketSpec(
      List<ApplicantSpec> applicants,
      List<ProjectSpec> projects,
      List<RankingSpec> rankings,
      List<SupervisorSpec> supervisors,
      List<LimitSpec> limits,
      List<PlacementSpec> placements,
      List<SupervisorRanking> supervisorRankings) {
    this(
        applicants,
        projects,
        rankings,
        supervisors,
        limits,
        placements,
        supervisorRankings,
        Extras.NONE);
  }

  /** A market in which nothing is settled yet. */
  public MarketSpec(
      List<ApplicantSpec> applicants,
      List<ProjectSpec> projects,
      List<RankingSpec> rankings,
      List<SupervisorSpec> supervisors,
      List<LimitSpec> limits) {
    this(applicants, projects, rankings, supervisors, limits, List.of(), List.of());
  }

  public MarketSpec withApplicants(List<ApplicantSpec> given) {
    return new MarketSpec(
        given, projects, rankings, supervisors, limits, placements, supervisorRankings, extras);
  }

  public MarketSpec withProjects(List<ProjectSpec> given) {
    return new MarketSpec(
        applicants, given, rankings, supervisors, limits, placements, supervisorRankings, extras);
  }

  public MarketSpec withRankings(List<RankingSpec> given) {
    return new MarketSpec(
        applicants, projects, given, supervisors, limits, placements, supervisorRankings, extras);
  }

  public MarketSpec withSupervisorRankings(List<SupervisorRanking> given) {
    return new MarketSpec(
        applicants, projects, rankings, supervisors, limits, placements, given, extras);
  }

  public MarketSpec withSupervisors(List<SupervisorSpec> given) {
    return new MarketSpec(
        applicants, projects, rankings, given, limits, placements, supervisorRankings, extras);
  }

  public MarketSpec withLimits(List<LimitSpec> given) {
    return new MarketSpec(
        applicants, projects, rankings, supervisors, given, placements, supervisorRankings, extras);
  }

  public List<RoomSpec> rooms() {
    return extras.get(ROOMS);
  }

  public MarketSpec withRooms(List<RoomSpec> given) {
    return withExtras(extras.with(ROOMS, List.copyOf(given)));
  }

  public List<FundSpec> funds() {
    return extras.get(FUNDS);
  }

  public MarketSpec withFunds(List<FundSpec> given) {
    return withExtras(extras.with(FUNDS, List.copyOf(given)));
  }

  /** With the later tables of another market: its rooms and its funds. */
  public MarketSpec withExtras(Extras later) {
    return new MarketSpec(
        applicants, projects, rankings, supervisors, limits, placements, supervisorRankings, later);
  }

  /** Whether anyone pays for places, or counts them. */
  public boolean hasPayers() {
    return !supervisors.isEmpty() || !funds().isEmpty();
  }

  /** Whether any project or supervisor gave a ranking, even an empty one. */
  public boolean hasRankings() {
    return !rankings.isEmpty() || !supervisorRankings.isEmpty();
  }

  public MarketSpec withPlacements(List<PlacementSpec> settled) {
    return new MarketSpec(
        applicants, projects, rankings, supervisors, limits, settled, supervisorRankings, extras);
  }

  /**
   * The market of a later pass. Each of the earlier placements counts if its applicant and its
   * project are still here, and this market's own placements name neither the applicant nor their
   * team. It keeps those of its declines whose projects are still here.
   */
  public MarketSpec after(List<PlacementSpec> earlier) {
    IdIndex present = IdIndex.of(applicants, ApplicantSpec::id);
    IdIndex offered = IdIndex.of(projects, ProjectSpec::id);
    Set<String> named =
        Teams.withTeammates(
            applicants, placements.stream().map(PlacementSpec::applicant).collect(toSet()));
    return withPlacements(
        Stream.concat(
                placements.stream(),
                earlier.stream()
                    .filter(
                        held ->
                            present.find(held.applicant()) >= 0
                                && offered.find(held.project()) >= 0
                                && !named.contains(held.applicant()))
                    .map(
                        held ->
                            held.declined().isEmpty()
                                ? held
                                : held.withDeclined(
                                    held.declined().stream()
                                        .filter(id -> offered.find(id) >= 0)
                                        .toList())))
            .toList());
  }

  /** Without descriptions, links, statements and supervisors' names, by which no matching goes. */
  public MarketSpec withoutProse() {
    return new MarketSpec(
        applicants.stream().map(Columns.APPLICANTS::withoutProse).toList(),
        projects.stream().map(Columns.PROJECTS::withoutProse).toList(),
        rankings,
        supervisors.stream().map(Columns.SUPERVISORS::withoutProse).toList(),
        limits.stream().map(Columns.LIMITS::withoutProse).toList(),
        placements,
        supervisorRankings,
        extras);
  }
}
