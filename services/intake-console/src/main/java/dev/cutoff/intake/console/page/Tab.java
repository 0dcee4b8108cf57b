package dev.cutoff.intake.console.page;

import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.Role;
import java.util.List;

/** The parts of a round. */
public enum Tab {
  HOME(""),
  PROJECTS("/projects"),
  APPLICANTS("/applicants"),
  SUPERVISORS("/supervisors"),
  RULES("/rules"),
  FILES("/upload"),
  RUNS("/runs"),
  MAIL("/mail"),
  HISTORY("/history"),
  SETTINGS("/settings");

  private final String path;

  Tab(String path) {
    this.path = path;
  }

  public static List<Tab> of(Role role) {
    return switch (role) {
      case ROLE_COORDINATOR -> List.of(values());
      case ROLE_READER -> List.of(RUNS);
      default -> List.of(HOME, PROJECTS);
    };
  }

  public String path() {
    return path;
  }

  public String label(Role role) {
    if (this == HOME) {
      return role == Role.ROLE_COORDINATOR
          ? "Overview"
          : role == Role.ROLE_APPLICANT ? "My choices" : "My projects";
    }
    return this == PROJECTS && role == Role.ROLE_SUPERVISOR
        ? "All projects"
        : Words.capitalised(Words.lower(this));
  }
}
