package dev.cutoff.files.research;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.read.ReadMarket;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the Glasgow format: a line of counts, then a line for each applicant, each project and, in
 * student-project allocation, each lecturer. A line is a few numbers, and then perhaps a list.
 */
final class GlasgowReader {
  private static final Pattern FIELD = Pattern.compile("\\G\\s*([^\\s:]+)\\s*:?");

  /** With fewer projects, lists of students could match them by chance. */
  private static final int FEWEST_TO_TELL = 4;

  private final List<Line> lines;
  private final Format format;
  private final String file;
  private final String applicantKind;
  private final String projectKind;
  private final Findings findings = new Findings();
  private final List<ProjectSpec> projects = new ArrayList<>();
  private final List<SupervisorSpec> lecturers = new ArrayList<>();

  /** By lecturer, or by hospital. */
  private final Map<String, RankedList> lists = new LinkedHashMap<>();

  private Set<String> applicantIds = Set.of();
  private boolean quotas;
  private final List<LimitSpec> floors = new ArrayList<>();

  GlasgowReader(List<Line> lines, Format format) {
    this.lines = lines;
    this.format = format;
    file = lines.get(0).file();
    applicantKind = format.hasLecturers() ? "student" : "resident";
    projectKind = format.hasLecturers() ? "project" : "hospital";
  }

  ReadMarket read() {
    List<List<Line>> sections = sections();
    applicantIds = ids(sections.get(0), applicantKind);
    Set<String> projectIds = ids(sections.get(1), projectKind);
    Set<String> lecturerIds = ids(sections.get(2), "lecturer");
    findings.throwIfFaulty();
    quotas = format.hasQuotas() || sections.get(1).stream().limit(1).anyMatch(this::showsQuotas);

    List<ApplicantSpec> applicants = new ArrayList<>();
    findings.each(
        sections.get(0),
        line -> {
          Fields fields = new Fields(line);
          Person person = new Person(fields.id(applicantKind), "", "");
          applicants.add(new ApplicantSpec(person, null, fields.list(projectIds, projectKind)));
        });
    findings.each(sections.get(1), line -> project(line, lecturerIds));
    checkListsAreOfStudents(sections.get(2), applicants);
    findings.each(sections.get(2), this::lecturer);
    findings.throwIfFaulty();

    List<RankingSpec> rankings = new ArrayList<>();
    List<SupervisorRanking> shared = new ArrayList<>();
    lists.forEach(
        (owner, list) -> {
          if (list.size() > 0 && format.hasLecturers()) {
            shared.add(new SupervisorRanking(owner, list, List.of()));
          } else if (list.size() > 0) {
            rankings.add(new RankingSpec(owner, list));
          }
        });
    dropIdleTargets();
    describe();
    return findings.checked(
        file, new MarketSpec(applicants, projects, rankings, lecturers, floors, List.of(), shared));
  }

  /** The lines of applicants, of projects and of lecturers. */
  private List<List<Line>> sections() {
    Line first = lines.get(0);
    // An older header for hospitals is 0 and the two counts, on a line each.
    boolean tall = first.text().equals("0") && lines.size() >= 3;
    List<String> counts =
        tall
            ? List.of(lines.get(1).text(), lines.get(2).text())
            : List.of(first.text().split("\\s+", -1));
    if (counts.size() != (format.hasLecturers() ? 3 : 2)) {
      throw first.fault(
          Words.quote(first.text())
              + " is not how the format "
              + format
              + " starts. With hr, count the residents and hospitals here; with spa, the students,"
              + " projects and lecturers.");
    }
    List<List<Line>> sections = new ArrayList<>();
    int start = tall ? 3 : 1;
    for (int section = 0; section < 3; section++) {
      int count = section < counts.size() ? first.whole(counts.get(section), "a count") : 0;
      if (count > lines.size() - start) {
        throw first.fault(
            "The counts "
                + Words.list(counts)
                + " call for more lines than follow. Correct them, or add the missing lines.");
      }
      sections.add(lines.subList(start, start + count));
      start += count;
    }
    List<Line> rest = lines.subList(start, lines.size());
    for (Line line : rest) {
      if (Character.isDigit(line.text().charAt(0))) {
        throw line.fault(
            "The counts "
                + Words.list(counts)
                + " at the top leave this line over. Correct them, or remove the line.");
      }
    }
    if (!rest.isEmpty()) {
      findings.notices.add(rest.get(0).place() + ": The remarks from here on are not read.");
    }
    return sections;
  }

  private Set<String> ids(List<Line> section, String kind) {
    Set<String> ids = new HashSet<>();
    findings.each(
        section,
        line -> {
          String id = new Fields(line).id(kind);
          if (!ids.add(id)) {
            throw line.fault(
                "This is a second line for "
                    + kind
                    + " "
                    + id
                    + ". Renumber it, or correct the counts at the top.");
          }
        });
    return ids;
  }

  /** A hospital's line runs on into its list, so only colons can show its second quota. */
  private boolean showsQuotas(Line project) {
    return format.hasLecturers()
        ? project.text().matches("(\\d+[\\s:]+){3}\\d+[\\s:]*")
        : project.text().matches("(\\d+\\s*:\\s*){3}.*");
  }

  private void project(Line line, Set<String> lecturerIds) {
    Fields fields = new Fields(line);
    String id = fields.id(projectKind);
    int least = quotas ? fields.whole("the lower quota") : 0;
    int capacity = fields.whole("the capacity");
    if (least > 0) {
      floors.add(
          new LimitSpec(
                  "lower quota of " + projectKind + " " + id,
                  BigDecimal.ZERO,
                  List.of(new Weighted(id, BigDecimal.ONE)))
              .withoutMaximum()
              .withMinimum(BigDecimal.valueOf(least)));
    }
    List<Weighted> team = List.of();
    if (format.hasLecturers()) {
      String lecturer = fields.id("lecturer");
      if (!fields.rest().isBlank()) {
        throw line.fault(
            Words.quote(fields.rest().strip())
                + " follows the lecturer. Remove it, or correct the counts at the top.");
      }
      if (!lecturerIds.contains(lecturer)) {
        throw line.fault("There is no lecturer " + lecturer + ". Correct the number.");
      }
      team = List.of(new Weighted(lecturer, BigDecimal.ONE));
    } else {
      lists.put(id, fields.list(applicantIds, applicantKind));
    }
    projects.add(new ProjectSpec(id, "", capacity, null, team));
  }

  /** In SPA-P, which looks the same, each lecturer lists their own projects. */
  private void checkListsAreOfStudents(List<Line> staff, List<ApplicantSpec> applicants) {
    Map<String, Set<String>> offered = new HashMap<>();
    projects.forEach(
        project ->
            project
                .supervisors()
                .forEach(
                    lecturer ->
                        offered
                            .computeIfAbsent(lecturer.id(), first -> new HashSet<>())
                            .add(project.id())));
    boolean listProjects =
        !quotas
            && !offered.isEmpty()
            && staff.stream()
                .map(line -> List.of(line.text().split("[\\s:()]+", -1)))
                .allMatch(
                    words ->
                        words.stream()
                            .skip(2)
                            .filter(word -> !word.isEmpty())
                            .collect(toSet())
                            .equals(offered.getOrDefault(words.get(0), Set.of())));
    String seen =
        "Each lecturer lists just their own projects, as in SPA-P, where lecturers rank projects"
            + " and not students. Cutoff does not solve that.";
    if (listProjects
        && projects.size() >= FEWEST_TO_TELL
        && (staff.size() > 1 || projects.size() != applicants.size())) {
      throw staff
          .get(0)
          .fault(seen + " To match without those preferences, remove the lecturers' lists.");
    }
    if (listProjects) {
      findings.warnings.add(file + ": " + seen + " The lists are read as students.");
    }
  }

  private void lecturer(Line line) {
    Fields fields = new Fields(line);
    String id = fields.id("lecturer");
    int least = quotas ? fields.whole("the lower quota") : 0;
    int target = quotas ? fields.whole("the target") : 0;
    lecturers.add(
        SupervisorSpec.ofPlaces(id, fields.whole("the capacity"))
            .withAtLeast(least)
            .withTarget(BigDecimal.valueOf(target)));
    lists.put(id, fields.list(applicantIds, applicantKind));
  }

  private boolean hasFloors() {
    return !floors.isEmpty() || lecturers.stream().anyMatch(one -> one.atLeast() > 0);
  }

  /** A file must have targets, so 0 or the capacity throughout says that it has none. */
  private void dropIdleTargets() {
    boolean allAtZero =
        lecturers.stream().allMatch(one -> requireNonNull(one.target()).signum() == 0);
    if (allAtZero
        || (!hasFloors()
            && lecturers.stream()
                .allMatch(
                    one ->
                        requireNonNull(one.target()).signum() == 0
                            || one.budget().compareTo(one.target()) <= 0))) {
      lecturers.replaceAll(one -> one.withTarget(null));
    }
  }

  private void describe() {
    findings.notices.add(
        file
            + ": Read in the Glasgow format, "
            + (quotas ? "with" : "without")
            + " lower quotas. Its numbers are the ids.");
    if (format.hasLecturers()) {
      findings.notices.add(
          Remark.of(
              file + ": A lecturer's ranking applies to each of their projects. Only ",
              Goal.with(Goal.Trait.RANKS_BY_SUPERVISOR),
              " also compares students at different projects, as SPA-S does."));
    }
    if (hasFloors()) {
      findings.notices.add(
          file
              + ": A lower quota is a floor, which is missed by as little as can be. If a project"
              + " may close instead, convert the file to csv and give it a minimum.");
    }
    if (!quotas
        && !format.hasLecturers()
        && projects.stream().allMatch(project -> project.capacity() == 0)) {
      findings.warnings.add(
          Remark.of(
              file + ": Every capacity is 0. If those are lower quotas, use ",
              Setting.FORMAT.to(Format.HR_QUOTAS),
              "."));
    }
  }

  /** Takes a line apart from the left. */
  private static final class Fields {
    private final Line line;
    private final Matcher field;
    private int end;

    Fields(Line line) {
      this.line = line;
      field = FIELD.matcher(line.text());
    }

    String id(String kind) {
      return line.id(next(), kind);
    }

    int whole(String meaning) {
      return line.whole(next(), meaning);
    }

    RankedList list(Set<String> known, String kind) {
      return Notation.GLASGOW.read(line, rest(), known, kind);
    }

    String rest() {
      return line.text().substring(end);
    }

    private String next() {
      if (!field.find()) {
        return "";
      }
      end = field.end();
      return field.group(1);
    }
  }
}
