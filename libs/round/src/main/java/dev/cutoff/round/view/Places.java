package dev.cutoff.round.view;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.wire.StoredResults;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Who is placed where in one run. It knows nothing of money. */
public final class Places {
  /** Of no run. */
  static final Places NONE = new Places();

  private final Map<String, Person> people = new LinkedHashMap<>();
  private final Map<String, ProjectSpec> projects = new HashMap<>();
  private final ListMultimap<String, Person> students = ArrayListMultimap.create();

  private Places() {}

  /** Of a run that has succeeded, or of none for the number 0. */
  static Places of(RoundState round, int number, Results results) {
    return round.run(number).map(run -> results.places(run, () -> decode(round, run))).orElse(NONE);
  }

  private static Places decode(RoundState round, RunRecord run) {
    Market market = StoredResults.market(round.result(run.getMarket()));
    Matching matching = StoredResults.matching(round.result(run.getMatching()));
    Places places = new Places();
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      Person person = market.applicants().get(applicant);
      places.people.put(person.id(), person);
      if (matching.projectOf(applicant) != Market.NONE) {
        ProjectSpec project = market.constraints().projects().get(matching.projectOf(applicant));
        places.projects.put(person.id(), project);
        project.supervisors().forEach(member -> places.students.put(member.id(), person));
      }
    }
    return places;
  }

  /** The ids of all whom the run had, in its order. */
  public Set<String> applicants() {
    return Collections.unmodifiableSet(people.keySet());
  }

  public Optional<ProjectSpec> projectOf(String applicant) {
    return Optional.ofNullable(projects.get(applicant));
  }

  /** Empty for no place. */
  public String idOf(String applicant) {
    return projectOf(applicant).map(ProjectSpec::id).orElse("");
  }

  public List<Person> studentsOf(String supervisor) {
    return Collections.unmodifiableList(students.get(supervisor));
  }
}
