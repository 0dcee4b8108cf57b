package dev.cutoff.intake.console.page;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.StaffMember;
import dev.cutoff.v1.Supervisor;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What pages call people and projects. */
public final class Names {
  private final Map<String, String> staff;

  public Names(List<StaffMember> members) {
    staff =
        members.stream()
            .collect(
                toMap(StaffMember::getId, member -> or(member.getDisplayName(), member.getId())));
  }

  public static String or(String name, String id) {
    return name.isEmpty() ? id : name;
  }

  public static String of(Project project) {
    return or(project.getTitle(), project.getId());
  }

  public static String of(Applicant applicant) {
    return or(applicant.getDisplayName(), applicant.getId());
  }

  public static String of(Supervisor supervisor) {
    return or(supervisor.getDisplayName(), supervisor.getId());
  }

  /** Gives the title for an id, or the id of a project that has gone. */
  public static UnaryOperator<String> titles(List<Project> projects) {
    Map<String, String> titles = projects.stream().collect(toMap(Project::getId, Names::of));
    return id -> titles.getOrDefault(id, id);
  }

  /** The projects that someone can be placed on. */
  public static List<Option> approved(List<Project> projects) {
    return NaturalOrder.sorted(
        projects.stream()
            .filter(project -> !project.getProposed())
            .map(project -> new Option(project.getId(), of(project)))
            .toList(),
        Option::text);
  }

  public String supervisor(String id) {
    return staff.getOrDefault(id, id);
  }

  public String team(Project project) {
    return project.getSupervisorsList().stream()
        .flatMap(share -> Stream.ofNullable(staff.get(share.getSupervisor())))
        .collect(joining(", "));
  }

  /** What a search for projects looks at. */
  public String[] textsOf(Project project) {
    return new String[] {
      project.getId(), project.getTitle(), project.getDescription(), team(project)
    };
  }

  public List<Option> options() {
    return NaturalOrder.sorted(
        staff.entrySet().stream()
            .map(member -> new Option(member.getKey(), member.getValue()))
            .toList(),
        Option::text);
  }
}
