package dev.cutoff.files.research;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes the Glasgow format. Scores and the rule for the unranked become part of the rankings. */
final class GlasgowWriter {
  private final MarketSpec spec;
  private final Draft draft;
  private final Numbering applicants;
  private final Numbering projects;
  private final Map<String, RankedList> rankings = new HashMap<>();

  private final Map<String, Integer> lowerQuotas = new HashMap<>();

  private record Lecturer(
      String id, int capacity, List<ProjectSpec> projects, int least, int target) {}

  GlasgowWriter(MarketSpec spec, StatedMarket stated, Draft draft) {
    this.spec = spec;
    this.draft = draft;
    applicants =
        draft.number("applicant", spec.applicants().stream().map(ApplicantSpec::id).toList());
    projects = draft.number("project", spec.projects().stream().map(ProjectSpec::id).toList());
    Market drawn = stated.lists().drawn();
    for (int project = 0; project < drawn.rankings().count(); project++) {
      List<String> ids = new ArrayList<>();
      int[] ranks = new int[drawn.rankings().size(project)];
      for (int place = 0; place < ranks.length; place++) {
        ids.add(drawn.applicants().get(drawn.rankings().get(project, place)).id());
        ranks[place] = stated.lists().rankings().get(project, place) + 1;
      }
      rankings.put(drawn.constraints().projects().get(project).id(), RankedList.of(ids, ranks));
    }
  }

  void write() {
    boolean spa = draft.format.hasLecturers();
    List<String> rules = Conversion.rulesIn(spec);
    if (!rules.isEmpty()) {
      throw draft.refusal(
          "It cannot hold " + Words.list(rules) + ". Remove them, or use ", Format.CSV);
    }
    if (!spec.limits().stream().allMatch(this::takeAsLowerQuota)) {
      throw draft.refusal(
          "It cannot hold limits on groups of projects. Remove them, or use ", Format.CSV);
    }
    if (!spa && !spec.supervisors().isEmpty()) {
      throw draft.refusal("It cannot hold supervisors. Use ", Format.SPA, Format.CSV);
    }
    if (hasQuotas() && !draft.format.hasQuotas()) {
      throw draft.refusal(
          "It cannot hold lower quotas or targets. Use ",
          spa ? Format.SPA_QUOTAS : Format.HR_QUOTAS,
          Format.CSV);
    }
    List<Lecturer> lecturers = spa ? lecturers() : List.of();
    draft.line(
        spec.applicants().size()
            + " "
            + spec.projects().size()
            + (spa ? " " + lecturers.size() : ""));
    for (ApplicantSpec applicant : spec.applicants()) {
      line(applicants.of(applicant.id()), Notation.GLASGOW.write(applicant.choices(), projects));
    }
    if (spa) {
      writeProjectsAndLecturers(lecturers);
    } else {
      spec.projects().forEach(project -> project(project, list(ranking(project))));
    }
    if (!spec.projects().isEmpty()
        && rankings.values().stream().allMatch(list -> list.size() == 0)) {
      draft.warnings.add("No project accepts anybody. Read back, they would accept everybody.");
    }
  }

  /** Whether the limit is a whole floor under one project, and nothing else. */
  private boolean takeAsLowerQuota(LimitSpec limit) {
    return !limit.hasMaximum()
        && limit.countsHeads()
        && limit.per() == LimitSpec.Per.ALL
        && Decimals.places(limit.minimum()) == 0
        && limit.projects().size() == 1
        && limit.projects().get(0).weight().compareTo(BigDecimal.ONE) == 0
        && lowerQuotas.putIfAbsent(limit.projects().get(0).id(), limit.minimum().intValue())
            == null;
  }

  private boolean hasQuotas() {
    return !lowerQuotas.isEmpty()
        || spec.supervisors().stream().anyMatch(one -> one.atLeast() > 0 || one.target() != null);
  }

  private int target(SupervisorSpec supervisor) {
    BigDecimal target = requireNonNullElse(supervisor.target(), BigDecimal.ZERO);
    if (Decimals.places(target) > 0) {
      throw draft.refusal(
          "Its targets are whole, unlike that of "
              + Words.quote(supervisor.id())
              + ". Round it, or use ",
          Format.CSV);
    }
    return target.intValue();
  }

  private void writeProjectsAndLecturers(List<Lecturer> lecturers) {
    Numbering numbers = draft.number("supervisor", lecturers.stream().map(Lecturer::id).toList());
    Map<String, Integer> owners = new HashMap<>();
    for (Lecturer lecturer : lecturers) {
      lecturer.projects.forEach(project -> owners.put(project.id(), numbers.of(lecturer.id)));
    }
    spec.projects().forEach(project -> project(project, String.valueOf(owners.get(project.id()))));
    LecturerLists lists = new LecturerLists(spec, rankings);
    for (Lecturer lecturer : lecturers) {
      RankedList list = lists.of(lecturer.projects.stream().map(ProjectSpec::id).toList());
      if (list == null) {
        throw draft.refusal(
            "It has one ranking for each lecturer, and the projects of "
                + Words.quote(lecturer.id)
                + " disagree on whom they accept or prefer. Make them agree, or use ",
            Format.CSV);
      }
      if (draft.format.hasQuotas()) {
        line(
            numbers.of(lecturer.id),
            lecturer.least,
            hasQuotas() ? lecturer.target : lecturer.capacity,
            lecturer.capacity,
            list(list));
      } else {
        line(numbers.of(lecturer.id), lecturer.capacity, list(list));
      }
    }
    if (lists.hasMerged()) {
      draft.warnings.add(
          "The rankings of a supervisor's projects are joined into one. Each keeps its order, but"
              + " nobody stated the order of applicants to different projects.");
    }
  }

  /** A project without a supervisor gets a lecturer of its own, who adds no constraint. */
  private List<Lecturer> lecturers() {
    Map<String, List<ProjectSpec>> offered = new HashMap<>();
    spec.supervisors().forEach(supervisor -> offered.put(supervisor.id(), new ArrayList<>()));
    List<Lecturer> standIns = new ArrayList<>();
    for (ProjectSpec project : spec.projects()) {
      if (project.supervisors().size() > 1) {
        throw draft.refusal(
            "It has one lecturer for each project, and "
                + Words.quote(project.id())
                + " has several supervisors. Keep one, or use ",
            Format.CSV);
      } else if (project.supervisors().isEmpty()) {
        String id = project.id();
        while (offered.containsKey(id)) {
          id += " (project)";
        }
        offered.put(id, List.of(project));
        standIns.add(new Lecturer(id, project.capacity(), List.of(project), 0, 0));
      } else {
        Objects.requireNonNull(offered.get(project.supervisors().get(0).id())).add(project);
      }
    }
    List<Lecturer> lecturers = new ArrayList<>();
    for (SupervisorSpec supervisor : spec.supervisors()) {
      List<ProjectSpec> own = offered.getOrDefault(supervisor.id(), List.of());
      lecturers.add(
          new Lecturer(
              supervisor.id(),
              places(supervisor, own),
              own,
              supervisor.atLeast(),
              target(supervisor)));
    }
    if (spec.supervisors().stream().anyMatch(one -> one.unit() == SupervisorSpec.Unit.MONEY)) {
      draft.warnings.add(
          "The format has no money, so each budget is written as the places it pays for.");
    }
    lecturers.addAll(standIns);
    return lecturers;
  }

  private int places(SupervisorSpec supervisor, List<ProjectSpec> own) {
    BigDecimal places = BigDecimal.valueOf(own.stream().mapToLong(ProjectSpec::capacity).sum());
    BigDecimal cost = own.isEmpty() ? BigDecimal.ONE : own.get(0).costOrDefault();
    if (supervisor.hasLimit()) {
      if (own.stream().anyMatch(project -> project.costOrDefault().compareTo(cost) != 0)) {
        throw draft.refusal(
            "It counts students, not money, and the projects of "
                + Words.quote(supervisor.id())
                + " differ in cost. Use ",
            Format.CSV);
      }
      places =
          cost.signum() == 0 ? places : supervisor.budget().divide(cost, 0, RoundingMode.FLOOR);
    }
    return places.min(BigDecimal.valueOf(Line.LARGEST)).intValueExact();
  }

  private void project(ProjectSpec project, String last) {
    int capacity = Math.min(project.capacity(), Line.LARGEST);
    if (draft.format.hasQuotas()) {
      line(projects.of(project.id()), lowerQuotas.getOrDefault(project.id(), 0), capacity, last);
    } else {
      line(projects.of(project.id()), capacity, last);
    }
  }

  private RankedList ranking(ProjectSpec project) {
    return rankings.getOrDefault(project.id(), RankedList.EMPTY);
  }

  private String list(RankedList ranking) {
    return Notation.GLASGOW.write(ranking, applicants);
  }

  private void line(Object... fields) {
    draft.line(
        Arrays.stream(fields)
            .map(String::valueOf)
            .collect(Collectors.joining(draft.format.hasQuotas() ? ": " : " ")));
  }
}
