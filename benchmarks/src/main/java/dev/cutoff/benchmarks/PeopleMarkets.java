package dev.cutoff.benchmarks;

import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded markets with rules about who people are. */
final class PeopleMarkets {
  private static final List<String> SUBJECTS =
      List.of("Mechanics", "Mechanics", "Circuits", "Software");

  private PeopleMarkets() {}

  /** Each supervisor is a project, should have a student, and has a target. */
  static MarketSpec theses(int applicants, long seed) {
    Random random = new Random(seed);
    MarketSpec lists =
        Generator.generate(
            new Recipe(Recipe.Kind.CLASSIC, applicants, applicants * 4 / 15, 5, 1, seed));
    return lists
        .withRankings(List.of())
        .withProjects(
            lists.projects().stream()
                .map(project -> staffed(project.id(), "s" + project.id()))
                .toList())
        .withSupervisors(
            lists.projects().stream()
                .map(
                    project ->
                        SupervisorSpec.ofPlaces("s" + project.id(), 6)
                            .withAtLeast(1)
                            .withTarget(BigDecimal.valueOf(random.nextInt(4) == 0 ? 2 : 4)))
                .toList());
  }

  /**
   * Groups of four to six with two subjects in each, too few rooms, and at most three projects for
   * a supervisor.
   */
  static MarketSpec capstone(int applicants, long seed) {
    Random random = new Random(seed);
    MarketSpec lists =
        Generator.generate(new Recipe(Recipe.Kind.CLASSIC, applicants, applicants / 4, 6, 1, seed));
    int staff = applicants / 12;
    List<String> inLabs =
        new ArrayList<>(
            lists.projects().stream()
                .map(ProjectSpec::id)
                .filter(id -> random.nextInt(10) < 3)
                .toList());
    List<RoomSpec> rooms = new ArrayList<>();
    while (rooms.size() < inLabs.size() * 2 / 3) {
      Collections.shuffle(inLabs, random);
      rooms.add(
          new RoomSpec(
              "room" + rooms.size(),
              4 + random.nextInt(3),
              String.join(";", inLabs.subList(0, Math.min(4, inLabs.size())))));
    }
    return new MarketSpec(
            inTeams(lists.applicants(), random),
            lists.projects().stream()
                .map(
                    project ->
                        staffed(project.id(), "s" + random.nextInt(staff)).withRules(4, List.of()))
                .toList(),
            List.of(),
            IntStream.range(0, staff)
                .mapToObj(number -> SupervisorSpec.withoutLimit("s" + number).withMaxProjects(3))
                .toList(),
            Stream.of("Mechanics", "Circuits")
                .map(subject -> ofEachProject(subject).withoutMaximum().withMinimum(BigDecimal.ONE))
                .toList())
        .withRooms(rooms);
  }

  /**
   * The same market with teams, and at most two of one subject at each project. A team has its
   * first member's list and ranks.
   */
  static MarketSpec withTeams(MarketSpec plain) {
    List<ApplicantSpec> applicants = inTeams(plain.applicants(), new Random(1));
    Map<String, List<String>> standsFor = new HashMap<>();
    applicants.stream()
        .collect(
            Collectors.groupingBy(
                one -> one.team().isEmpty() ? one.id() : one.team(),
                Collectors.mapping(ApplicantSpec::id, Collectors.toList())))
        .values()
        .forEach(team -> standsFor.put(team.get(0), team));
    return plain
        .withApplicants(applicants)
        .withLimits(List.of(ofEachProject("Circuits").withMaximum(BigDecimal.valueOf(2))))
        .withRankings(
            plain.rankings().stream()
                .map(
                    ranking ->
                        new RankingSpec(
                            ranking.project(),
                            RankedList.strict(
                                ranking.applicants().ids().stream()
                                    .flatMap(id -> standsFor.getOrDefault(id, List.of()).stream())
                                    .toList())))
                .toList());
  }

  private static List<ApplicantSpec> inTeams(List<ApplicantSpec> alone, Random random) {
    List<ApplicantSpec> all = new ArrayList<>();
    while (all.size() < alone.size()) {
      ApplicantSpec first = alone.get(all.size());
      int size =
          Math.min(
              alone.size() - all.size(), random.nextInt(10) < 7 ? 1 : 2 + random.nextInt(3) / 2);
      for (int member = 0; member < size; member++) {
        all.add(
            alone
                .get(all.size())
                .withChoices(first.choices())
                .withTeam(size == 1 ? "" : "team of " + first.id())
                .withAttributes(Map.of("Subject", SUBJECTS.get(random.nextInt(SUBJECTS.size())))));
      }
    }
    return all;
  }

  private static LimitSpec ofEachProject(String subject) {
    return new LimitSpec(subject, BigDecimal.ZERO, List.of())
        .withProjects(List.of(), LimitSpec.ALL)
        .withApplicants("Subject=" + subject)
        .withPer(LimitSpec.Per.PROJECT);
  }

  private static ProjectSpec staffed(String id, String supervisor) {
    return new ProjectSpec(id, "", 6, null, List.of(new Weighted(supervisor, BigDecimal.ONE)));
  }

  /**
   * A faculty pays a share of each place, a donor pays for some students at a fifth of the
   * projects, and many supervisors have a grant for home students.
   */
  static MarketSpec scholarships(Recipe recipe, String share) {
    Random random = new Random(recipe.seed());
    int count = recipe.applicants();
    MarketSpec lists =
        Generator.generate(
            new Recipe(Recipe.Kind.CLASSIC, count, count * 3 / 8, 4, 1, recipe.seed()));
    int perSchool = count / 20;
    List<ProjectSpec> projects = new ArrayList<>();
    for (ProjectSpec project : lists.projects()) {
      int school = random.nextInt(5);
      List<Weighted> team =
          random
              .ints(0, perSchool)
              .distinct()
              .limit(1L + random.nextInt(2))
              .mapToObj(member -> new Weighted("s" + (school * perSchool + member), BigDecimal.ONE))
              .toList();
      projects.add(
          new ProjectSpec(project.id(), "", 1 + random.nextInt(3), BigDecimal.valueOf(6_000), team)
              .withAttributes(Map.of("school", "" + school)));
    }
    List<SupervisorSpec> staff =
        IntStream.range(0, 5 * perSchool)
            .mapToObj(
                one ->
                    new SupervisorSpec("s" + one, BigDecimal.valueOf(1_500L * random.nextInt(5))))
            .toList();
    return lists
        .withProjects(projects)
        .withSupervisors(staff)
        .withApplicants(
            lists.applicants().stream()
                .map(
                    one -> {
                      boolean isHome = random.nextInt(4) > 0;
                      return one.withScore(BigDecimal.valueOf(random.nextInt(10_000), 2))
                          .withExtraCost(BigDecimal.valueOf(isHome ? 0 : 1_500))
                          .withAttributes(
                              Map.of(
                                  "fee",
                                  isHome ? "home" : "overseas",
                                  "bursary",
                                  random.nextBoolean() ? "yes" : "no"));
                    })
                .toList())
        .withFunds(
            Stream.concat(
                    Stream.of(
                        new FundSpec("faculty", BigDecimal.valueOf(900L * count)).withShare(share),
                        new FundSpec("donor", BigDecimal.valueOf(45L * count))
                            .withProjects("school=0")
                            .withApplicants("bursary=yes")),
                    staff.stream()
                        .filter(any -> random.nextInt(5) < 2)
                        .map(
                            one ->
                                new FundSpec("grant-" + one.id(), BigDecimal.valueOf(3_000))
                                    .withOwner(one.id())
                                    .withApplicants("fee=home")))
                .toList());
  }
}
