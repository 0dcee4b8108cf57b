package dev.cutoff.core.spec;

import java.util.List;

/** A whole market before ties are broken. The order of the projects is their listed order. */
public record MarketSpec(
    List<ApplicantSpec> applicants,
    List<ProjectSpec> projects,
    List<RankingSpec> rankings,
    List<SupervisorSpec> supervisors,
    List<LimitSpec> limits) {
  public MarketSpec {
    applicants = List.copyOf(applicants);
    projects = List.copyOf(projects);
    rankings = List.copyOf(rankings);
    supervisors = List.copyOf(supervisors);
    limits = List.copyOf(limits);
  }
}
