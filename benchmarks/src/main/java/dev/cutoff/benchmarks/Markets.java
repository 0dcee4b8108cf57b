package dev.cutoff.benchmarks;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.write.MarketFiles;
import dev.cutoff.files.write.MarketListings;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * The benchmarks' markets. A folder that is already there is used as it is, so others can be tried.
 */
final class Markets {
  static final Path WORK = Path.of("benchmarks", "target");

  private Markets() {}

  /** The folder for a name such as {@code budgets-2000-1}: kind, applicants and seed. */
  static Path folder(String name) {
    Path folder = WORK.resolve("markets").resolve(name);
    if (!Files.exists(folder)) {
      MarketFiles.write(
          MarketListings.of(Frozen.of(generated(name), FreezeOptions.DEFAULT).stated()), folder);
    }
    return folder;
  }

  static MarketSpec spec(String name) {
    return MarketReader.read(folder(name), ReadOptions.DEFAULT).spec();
  }

  static Market strict(String name) {
    return Frozen.of(spec(name), FreezeOptions.DEFAULT).market();
  }

  static Matching descent(Market market) {
    return Descent.run(market, new FlowOracle(market.constraints()));
  }

  private static MarketSpec generated(String name) {
    if (name.startsWith("centres-") || name.startsWith("alltied-")) {
      return RandomMarkets.tied(recipe(name), name.startsWith("centres-") ? 0.9 : 1);
    }
    if (name.startsWith("ties-")) {
      return RandomMarkets.tied(recipe(name), 0.5);
    }
    if (name.startsWith("theses-") || name.startsWith("capstone-")) {
      List<String> parts = Splitter.on('-').splitToList(name);
      int applicants = Integer.parseInt(parts.get(1));
      long seed = Long.parseLong(parts.get(2));
      return name.startsWith("theses-")
          ? PeopleMarkets.theses(applicants, seed)
          : PeopleMarkets.capstone(applicants, seed);
    }
    if (name.startsWith("scholarships-") || name.startsWith("upto-")) {
      return PeopleMarkets.scholarships(
          recipe(name), name.startsWith("upto-") ? "up to 50%" : "50%");
    }
    MarketSpec spec = Generator.generate(recipe(name));
    return switch (name.substring(0, name.indexOf('-'))) {
      case "unranked" -> spec.withRankings(List.of());
      case "groups" -> spec.withRankings(List.of()).withProjects(withMinimums(spec.projects()));
      case "minimums" -> spec.withProjects(withMinimums(spec.projects()));

      case "allornothing" ->
          spec.withProjects(
              spec.projects().stream()
                  .map(project -> project.withRules(project.capacity(), List.of()))
                  .toList());
      case "teams" -> PeopleMarkets.withTeams(spec);
      case "spa" -> lecturerRanked(spec);
      default -> spec;
    };
  }

  /** Half the projects that have room for several get a minimum, from 2 to their capacity. */
  private static List<ProjectSpec> withMinimums(List<ProjectSpec> projects) {
    Random random = new Random(1);
    return projects.stream()
        .map(
            project ->
                project.capacity() > 1 && random.nextBoolean()
                    ? project.withRules(2 + random.nextInt(project.capacity() - 1), List.of())
                    : project)
        .toList();
  }

  /** A lecturer for every three projects, with room for three fifths of their places. */
  private static MarketSpec lecturerRanked(MarketSpec spec) {
    Map<String, RankedList> applying = new HashMap<>();
    spec.rankings().forEach(ranking -> applying.put(ranking.project(), ranking.applicants()));
    Random random = new Random(1);
    List<ProjectSpec> projects = new ArrayList<>();
    List<SupervisorSpec> lecturers = new ArrayList<>();
    List<SupervisorRanking> rankings = new ArrayList<>();
    for (List<ProjectSpec> own : Lists.partition(spec.projects(), 3)) {
      String id = "L" + (lecturers.size() + 1);
      Set<String> students = new LinkedHashSet<>();
      for (ProjectSpec project : own) {
        projects.add(
            new ProjectSpec(
                project.id(),
                "",
                project.capacity(),
                null,
                List.of(new Weighted(id, BigDecimal.ONE))));
        students.addAll(applying.getOrDefault(project.id(), RankedList.EMPTY).ids());
      }
      List<String> order = new ArrayList<>(students);
      Collections.shuffle(order, random);
      lecturers.add(
          SupervisorSpec.ofPlaces(id, own.stream().mapToInt(ProjectSpec::capacity).sum() * 3 / 5));
      rankings.add(new SupervisorRanking(id, RankedList.strict(order), List.of()));
    }
    return new MarketSpec(
        spec.applicants(), projects, List.of(), lecturers, List.of(), List.of(), rankings);
  }

  private static Recipe recipe(String name) {
    List<String> parts = Splitter.on('-').splitToList(name);
    int applicants = Integer.parseInt(parts.get(1));
    long seed = Long.parseLong(parts.get(2));
    return switch (parts.get(0)) {
      case "onepool" -> Recipe.of(Recipe.Kind.BUDGETS, applicants, seed).withPool(applicants);
      case "classic" -> new Recipe(Recipe.Kind.CLASSIC, applicants, applicants / 10, 10, 1, seed);

      case "centres" -> new Recipe(Recipe.Kind.CLASSIC, applicants, applicants / 4, 12, 1, seed);
      case "unranked" -> Recipe.of(Recipe.Kind.REGIONS, applicants, seed);
      default -> Recipe.of(Recipe.Kind.BUDGETS, applicants, seed);
    };
  }
}
