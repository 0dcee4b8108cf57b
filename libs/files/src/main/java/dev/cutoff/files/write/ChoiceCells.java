package dev.cutoff.files.write;

import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.files.CellText;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The text of choice cells: one project, or a tie such as {@code P1;P2}. */
final class ChoiceCells {
  private final List<ProjectSpec> projects;
  private final String[] singles;

  /** The ids and titles that a whole cell could be taken for. Only a tie needs them. */
  private @Nullable Set<String> names;

  ChoiceCells(List<ProjectSpec> projects, String[] singles) {
    this.projects = projects;
    this.singles = singles;
  }

  static String quoted(String id) {
    return "\"" + id.replace("\"", "\"\"") + "\"";
  }

  /** Puts an applicant's tiers into a row, from a column on. */
  void fill(String[] row, int firstColumn, Tiers choices, int applicant) {

    int size = choices.lists().size(applicant);
    if (choices.isStrict()) {
      for (int index = 0; index < size; index++) {
        row[firstColumn + index] = singles[choices.lists().get(applicant, index)];
      }
      return;
    }
    int start = 0;
    for (int end = 1; end <= size; end++) {
      if (end == size || !choices.tiesWithPrevious(applicant, end)) {
        row[firstColumn + choices.get(applicant, start)] =
            end == start + 1
                ? singles[choices.lists().get(applicant, start)]
                : tie(
                    IntStream.range(start, end)
                        .map(index -> choices.lists().get(applicant, index))
                        .sorted()
                        .mapToObj(project -> projects.get(project).id())
                        .toList());
        start = end;
      }
    }
  }

  /** The protected cell of any number of projects. */
  String cell(List<String> ids) {
    return ids.isEmpty() ? "" : ids.size() == 1 ? CellText.write(ids.get(0)) : tie(ids);
  }

  private String tie(List<String> ids) {
    String plain = String.join(";", ids);
    if (ids.stream()
            .allMatch(
                id -> !id.contains(";") && !id.contains("\"") && CellText.write(id).equals(id))
        && !isName(plain)) {
      return plain;
    }
    String cell = ids.stream().map(ChoiceCells::quoted).collect(Collectors.joining(";"));
    while (isName(cell)) {
      cell += ";";
    }
    return cell;
  }

  private boolean isName(String cell) {
    if (names == null) {
      names =
          projects.stream()
              .flatMap(project -> Stream.of(project.id(), project.title()))
              .map(Ids::key)
              .collect(Collectors.toUnmodifiableSet());
    }
    return names.contains(Ids.key(CellText.readId(cell)));
  }
}
