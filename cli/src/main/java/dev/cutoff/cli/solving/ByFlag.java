package dev.cutoff.cli.solving;

import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The flag that asks how groups of applicants fared. */
public final class ByFlag {
  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description =
          "Write groups.csv: how the applicants fared by their values in this column. It can be"
              + " repeated.")
  private List<String> columns = new ArrayList<>();

  List<String> columns() {
    return columns.stream().distinct().toList();
  }

  public Outcome addTo(Outcome outcome, Function<String, List<Group>> groupsOfColumn) {
    return outcome.withGroups(
        columns().stream().map(groupsOfColumn).flatMap(List::stream).toList());
  }
}
