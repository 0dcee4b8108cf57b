package dev.cutoff.intake.console.applicant;

import com.google.common.collect.Maps;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Project;
import dev.cutoff.wire.Eligibility;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An applicant and their list: the visitor, or someone for whom a coordinator acts. */
public final class Chooser {
  private final RoundVisit in;
  private final Applicant self;
  private final List<Project> projects;
  private final Map<String, Project> byId;
  private final ChoiceSheet sheet;
  private final Map<String, ChoiceSheet.Line> lines;
  private final Names names;

  Chooser(RoundVisit in, Applicant self, ChoiceSheet sheet, List<Project> projects, Names names) {
    this.in = in;
    this.self = self;
    this.projects = projects.stream().filter(project -> !project.getProposed()).toList();
    this.names = names;
    byId = Maps.uniqueIndex(projects, Project::getId);
    this.sheet = sheet;
    lines = Maps.uniqueIndex(sheet.lines(), line -> line.project().getId());
  }

  public Applicant self() {
    return self;
  }

  public Names names() {
    return names;
  }

  public ChoiceSheet sheet() {
    return sheet;
  }

  List<Project> projects() {
    return projects;
  }

  /** All that they may read of a chosen project. */
  public Project project(ChoiceSheet.Line line) {
    return byId.getOrDefault(line.project().getId(), line.project());
  }

  public String title(String project) {
    return Optional.ofNullable(byId.get(project))
        .or(() -> Optional.ofNullable(lines.get(project)).map(ChoiceSheet.Line::project))
        .map(Names::of)
        .orElse(project);
  }

  /** From 1; 0 if it is not chosen. */
  public int choiceOf(Project project) {
    return Optional.ofNullable(lines.get(project.getId())).map(ChoiceSheet.Line::number).orElse(0);
  }

  /** Why choosing the project would lead nowhere, or empty. */
  public String bar(Project project) {
    return Eligibility.bar(project, self.getProgramme()).orElse("");
  }

  public boolean isFull() {
    return !in.isCoordinator() && sheet.choosing().isFull();
  }

  /** For the address of a page: whom a coordinator acts for, or empty. */
  public String actedFor() {
    return in.isCoordinator() ? self.getId() : "";
  }

  public String path(String page) {
    return in.path(page, "applicant", actedFor());
  }

  public String home() {
    return path(in.isCoordinator() ? "/choices" : "");
  }
}
