package dev.cutoff.intake.console.home;

import dev.cutoff.intake.console.applicant.ApplicantPages;
import dev.cutoff.intake.console.coordinator.rounds.Overviews;
import dev.cutoff.intake.console.coordinator.runs.RunLists;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.intake.console.projects.ProjectPages;
import dev.cutoff.intake.console.supervisor.SupervisorHomes;
import dev.cutoff.v1.Role;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestAttribute;

/** A round's first page, which is another for each role. */
@Controller("/rounds/{id}")
@Pages
record HomeController(
    ApplicantPages applicants,
    SupervisorHomes supervisors,
    Overviews coordinators,
    ProjectPages projects,
    RunLists runs) {
  @Get
  View home(@RequestAttribute Visit visit) {
    if (visit.is(Role.ROLE_READER)) {
      return runs.forReader(visit.asReader());
    }
    RoundVisit in = visit.asMember();
    return switch (in.role()) {
      case ROLE_APPLICANT -> applicants.choices(in, Draft.FRESH);
      case ROLE_SUPERVISOR -> supervisors.home(in, Draft.FRESH);
      default -> coordinators.overview(in);
    };
  }

  @Get("/projects")
  View projects(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asMember();
    return ApplicantPages.isChoosing(in) ? applicants.browse(in) : projects.list(in);
  }

  @Get("/project")
  View project(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asMember();
    return ApplicantPages.isChoosing(in) ? applicants.project(in) : projects.project(in);
  }
}
