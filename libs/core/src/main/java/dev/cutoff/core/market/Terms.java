package dev.cutoff.core.market;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Programmes;
import dev.cutoff.core.spec.internal.Selector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a coordinator has laid down beside people's lists: placements, and who may go where. */
public final class Terms {
  private static final int[] NO_PROJECTS = {};

  private final List<ApplicantSpec> applicants;
  private final List<Programmes> openTo;
  private final Map<Integer, Predicate<ApplicantSpec>> requirements = new HashMap<>();
  private final int[] project;
  private final PlacementSpec.@Nullable Kind[] kind;
  private final Map<Integer, int[]> declinedBefore = new HashMap<>();
  private final boolean hasPlacements;

  /** For a market without any. */
  Terms(Market market) {
    this(
        market.constraints().rulebook().applicants().isEmpty()
            ? market.applicants().stream()
                .map(person -> new ApplicantSpec(person, null, RankedList.EMPTY))
                .toList()
            : market.constraints().rulebook().applicants(),
        market.constraints().projects(),
        List.of(),
        new IdIndex(0),
        new IdIndex(0));
  }

  Terms(
      List<ApplicantSpec> applicants,
      List<ProjectSpec> projects,
      List<PlacementSpec> placements,
      IdIndex applicantIds,
      IdIndex projectIds) {
    this.applicants = applicants.stream().map(one -> one.withChoices(RankedList.EMPTY)).toList();
    openTo = projects.stream().map(spec -> Programmes.of(spec.openTo())).toList();
    for (int index = 0; index < projects.size(); index++) {
      if (!projects.get(index).requires().isEmpty()) {
        requirements.put(
            index, Selector.of(projects.get(index).requires()).on(Attributes.OF_APPLICANTS));
      }
    }
    project = Matching.empty(applicants.size()).toArray();
    kind = new PlacementSpec.Kind[project.length];
    hasPlacements = !placements.isEmpty();
    for (PlacementSpec placement : placements) {
      int applicant = Freezer.numberOf(placement.applicant(), applicantIds);
      project[applicant] = Freezer.numberOf(placement.project(), projectIds);
      kind[applicant] = placement.kind();
      if (!placement.declined().isEmpty()) {
        declinedBefore.put(
            applicant,
            placement.declined().stream()
                .mapToInt(id -> Freezer.numberOf(id, projectIds))
                .toArray());
      }
    }
  }

  public boolean hasPlacements() {
    return hasPlacements;
  }

  /** Whether they change nobody's list. */
  public boolean isEmpty() {
    return !hasPlacements
        && requirements.isEmpty()
        && openTo.stream().allMatch(Programmes::isEmpty);
  }

  /** All that was stated of each applicant, but for their choices. */
  public List<ApplicantSpec> applicants() {
    return applicants;
  }

  /** Empty if they have none. */
  public String programme(int applicant) {
    return applicants.get(applicant).programme();
  }

  /** What they wrote to the supervisors, or empty. */
  public String statement(int applicant) {
    return applicants.get(applicant).statement();
  }

  /** By their programme, and by its requirement. */
  public boolean isOpenTo(int project, int applicant) {
    return openTo.get(project).admit(applicants.get(applicant).programme())
        && meetsRequirement(project, applicant);
  }

  public boolean meetsRequirement(int project, int applicant) {
    return requirements.isEmpty()
        || requirements.getOrDefault(project, anyone -> true).test(applicants.get(applicant));
  }

  /** The kind of the applicant's placement; null if they have none. */
  public PlacementSpec.@Nullable Kind kind(int applicant) {
    return kind[applicant];
  }

  /** The project of the applicant's placement, or {@link Market#NONE}. */
  public int project(int applicant) {
    return project[applicant];
  }

  /** The applicant's fixed or held project, or {@link Market#NONE}. */
  public int promised(int applicant) {
    return kind[applicant] == PlacementSpec.Kind.DECLINED ? Market.NONE : project[applicant];
  }

  /** Every project that the applicant declined, earlier ones first. None if they are fixed. */
  public int[] declined(int applicant) {
    if (kind[applicant] == null || kind[applicant] == PlacementSpec.Kind.FIXED) {
      return NO_PROJECTS;
    }
    int[] before = declinedBefore.getOrDefault(applicant, NO_PROJECTS);
    boolean holds = kind[applicant] == PlacementSpec.Kind.HELD;
    if (before.length == 0) {
      return holds ? NO_PROJECTS : new int[] {project[applicant]};
    }
    return IntStream.concat(
            Arrays.stream(before), holds ? IntStream.empty() : IntStream.of(project[applicant]))
        .distinct()
        .toArray();
  }

  /** The applicants whose placement is of this kind. */
  public IntStream applicants(PlacementSpec.Kind wanted) {
    return IntStream.range(0, kind.length).filter(applicant -> kind[applicant] == wanted);
  }

  /** By ids, in the order of the applicants. */
  public List<PlacementSpec> placements(Market market) {
    return IntStream.range(0, kind.length)
        .filter(applicant -> kind[applicant] != null)
        .mapToObj(
            applicant ->
                new PlacementSpec(
                        market.applicantId(applicant),
                        market.projectId(project[applicant]),
                        requireNonNull(kind[applicant]))
                    .withDeclined(
                        Arrays.stream(declinedBefore.getOrDefault(applicant, NO_PROJECTS))
                            .mapToObj(market::projectId)
                            .toList()))
        .toList();
  }
}
