package dev.cutoff.files.research;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the applicants' choices as PrefLib's orders, which hold nothing else of a market. */
final class PrefLibWriter {
  private PrefLibWriter() {}

  static void write(MarketSpec spec, String fileName, Draft draft) {
    Numbering projects =
        draft.number("project", spec.projects().stream().map(ProjectSpec::id).toList());
    Map<String, List<String>> votersByOrder = new LinkedHashMap<>();
    for (ApplicantSpec applicant : spec.applicants()) {
      check(applicant, spec.projects().size(), draft);
      votersByOrder
          .computeIfAbsent(
              Notation.PREFLIB.write(applicant.choices(), projects), order -> new ArrayList<>())
          .add(applicant.id());
    }
    List<Map.Entry<String, List<String>>> orders = new ArrayList<>(votersByOrder.entrySet());
    orders.sort(Comparator.comparingInt(order -> -order.getValue().size()));
    draft.number("applicant", orders.stream().flatMap(order -> order.getValue().stream()).toList());

    draft.line("# FILE NAME: " + oneLine(fileName));
    draft.line("# TITLE: Choices of projects");
    draft.line("# DESCRIPTION:");
    draft.line("# DATA TYPE: " + draft.format);
    draft.line("# MODIFICATION TYPE: original");
    Stream.of("RELATES TO", "RELATED FILES", "PUBLICATION DATE", "MODIFICATION DATE")
        .forEach(key -> draft.line("# " + key + ":"));
    draft.line("# NUMBER ALTERNATIVES: " + spec.projects().size());
    draft.line("# NUMBER VOTERS: " + spec.applicants().size());
    draft.line("# NUMBER UNIQUE ORDERS: " + orders.size());
    for (ProjectSpec project : spec.projects()) {
      draft.line(
          "# ALTERNATIVE NAME " + projects.of(project.id()) + ": " + oneLine(project.label()));
    }
    orders.forEach(order -> draft.line(order.getValue().size() + ": " + order.getKey()));
    warnOfLosses(spec, draft);
  }

  private static void check(ApplicantSpec applicant, int projects, Draft draft) {
    if (draft.format.isStrict() && Notation.hasTies(applicant.choices())) {
      throw draft.refusal(
          "It holds no ties, and " + Words.quote(applicant.id()) + " has one. Use ", Format.TOI);
    }
    if (draft.format.isComplete() && applicant.choices().size() < projects) {
      throw draft.refusal(
          "It needs everyone to list every project, and "
              + Words.quote(applicant.id())
              + " does not. Use ",
          Format.TOI);
    }
  }

  private static void warnOfLosses(MarketSpec spec, Draft draft) {
    List<String> lost = new ArrayList<>();
    if (spec.projects().stream().anyMatch(project -> project.capacity() != 1)) {
      lost.add("capacities");
    }
    if (spec.applicants().stream().anyMatch(applicant -> applicant.score() != null)) {
      lost.add("scores");
    }
    if (spec.hasRankings()) {
      lost.add("rankings");
    }
    if (!spec.supervisors().isEmpty()) {
      lost.add("supervisors");
    }
    if (!spec.limits().isEmpty()) {
      lost.add("limits");
    }
    lost.addAll(Conversion.rulesIn(spec));
    if (!lost.isEmpty()) {
      draft.warnings.add(
          "PrefLib holds only the applicants' choices, so the "
              + Words.list(lost)
              + " are left out.");
    }
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\R", " ");
  }
}
