package dev.cutoff.round.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.hash.Hashing;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.wire.StoredResults;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Who is placed where in the published run. It knows nothing of money. */
public final class Places {
  /** The news of an applicant who has no place. */
  private static final String NO_PLACE = "none";

  private final Set<String> applicants = new HashSet<>();
  private final Map<String, ProjectSpec> projects = new HashMap<>();
  private final ListMultimap<String, Person> students = ArrayListMultimap.create();

  Places(RoundState round, RunRecord run) {
    Market market = StoredResults.market(round.result(run.getMarket()));
    Matching matching = StoredResults.matching(round.result(run.getMatching()));
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      Person person = market.applicants().get(applicant);
      applicants.add(person.id());
      if (matching.projectOf(applicant) >= 0) {
        ProjectSpec project = market.constraints().projects().get(matching.projectOf(applicant));
        projects.put(person.id(), project);
        project.supervisors().forEach(member -> students.put(member.id(), person));
      }
    }
  }

  /** False for an applicant who joined after the run. */
  public boolean covers(Addressee person) {
    return !person.isApplicant() || applicants.contains(person.id());
  }

  /** Changes just when an applicant's place does, or a supervisor's students or their projects. */
  public String news(Addressee person) {
    if (person.isApplicant()) {
      return projectOf(person.id()).map(project -> newsOf(project.id())).orElse(NO_PLACE);
    }
    String pairs =
        students.get(person.id()).stream()
            .map(student -> student.id() + "\t" + projectOf(student.id()).orElseThrow().id())
            .sorted()
            .collect(joining("\n"));
    return Hashing.sha256().hashString(pairs, UTF_8).toString();
  }

  static String newsOf(String project) {
    return "at " + project;
  }

  Optional<ProjectSpec> projectOf(String applicant) {
    return Optional.ofNullable(projects.get(applicant));
  }

  List<Person> studentsOf(String supervisor) {
    return students.get(supervisor);
  }
}
