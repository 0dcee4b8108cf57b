package dev.cutoff.files.research;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.round.internal.PeopleRules;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.write.OutputFile;
import java.util.ArrayList;
import java.util.List;

/**
 * A market as the files of a researchers' format.
 *
 * @param files the market, and the key to its numbers unless they are the ids
 * @param warnings what the format could not hold
 */
public record Conversion(List<OutputFile> files, List<String> notices, List<String> warnings) {
  /** Throws {@link BadInput} if the format would make it another market. */
  public static Conversion of(
      MarketSpec spec, FreezeOptions freezing, Format format, String fileName) {
    if (format == Format.CSV) {
      throw new IllegalArgumentException("MarketListings writes CSV files");
    }
    Draft draft = new Draft(format);
    if (format.isPrefLib()) {
      PrefLibWriter.write(spec, fileName, draft);
    } else {
      new GlasgowWriter(spec, Frozen.of(spec, freezing).stated(), draft).write();
    }
    return draft.finish(fileName);
  }

  /** The market's rules, for which no such format has a place. A lower quota is no minimum size. */
  static List<String> rulesIn(MarketSpec spec) {
    List<String> rules = new ArrayList<>();
    if (spec.projects().stream().anyMatch(project -> project.minimum() > 1)) {
      rules.add("minimum sizes");
    }
    if (spec.projects().stream().anyMatch(project -> !project.openTo().isEmpty())) {
      rules.add("programmes");
    }
    if (!spec.placements().isEmpty()) {
      rules.add("placements");
    }
    if (spec.projects().stream().anyMatch(project -> !project.requires().isEmpty())) {
      rules.add("requirements");
    }
    PeopleRules.in(spec).entrySet().stream()
        .filter(rule -> rule.getKey() != Goal.Rule.FLOORS)
        .forEach(rule -> rules.add(rule.getValue()));
    return rules;
  }
}
