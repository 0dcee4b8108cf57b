package dev.cutoff.intake.console.supervisor;

import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.lists.Progress;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Supervisor;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A supervisor's first page.
 *
 * @param progress by project; none for one that follows a colleague's ranking
 * @param results null until a run is published
 */
public record SupervisorHome(
    Frame frame,
    Supervisor self,
    Amounts amounts,
    Draft draft,
    Slice<Project> projects,
    Map<String, Progress> progress,
    @Nullable Results results)
    implements View {
  /** Their part of the published run. */
  public record Results(Amounts amounts, List<OfProject> projects) {
    public long students() {
      return projects.stream()
          .flatMap(project -> project.students().stream())
          .filter(student -> student.getLapse() == Lapse.LAPSE_UNSPECIFIED)
          .count();
    }

    public BigDecimal total() {
      return projects.stream().map(OfProject::paid).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
  }

  /** Who is on one project, and what this supervisor pays for it. */
  public record OfProject(String title, BigDecimal paid, List<Assignment> students) {}

  /** What to do next. */
  public String next() {
    RoundVisit in = frame.in();
    if (in.isPublished()) {
      return "The results are out.";
    }
    if (!in.isOpen()) {
      return "There is nothing more to do. The results are not out yet, and will appear here.";
    }
    if (in.agenda().mayPropose()) {
      return "Propose your projects, and check your "
          + amounts.label().toLowerCase(Locale.ROOT)
          + ".";
    }
    int open = progress.values().stream().mapToInt(Progress::open).sum();
    return (in.agenda().awaitsRankings() && open > 0
            ? "Rank your applicants: " + open + " to go. "
            : "There is nothing to do for now. ")
        + (in.agenda().of(Role.ROLE_APPLICANT).isOpen() ? "Applicants are still choosing. " : "")
        + "The results are not out yet.";
  }
}
