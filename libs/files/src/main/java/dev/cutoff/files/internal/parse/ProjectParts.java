package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.sheet.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the further rows of a project that has one for each of its groups. */
final class ProjectParts {
  private final Body body;
  private final int idColumn;
  private final int partColumn;
  private final Map<String, Row> firstRows = new HashMap<>();
  private final Set<List<String>> seen = new HashSet<>();

  ProjectParts(Body body) {
    this.body = body;
    idColumn = body.header.column(Role.PROJECT);
    partColumn = body.header.column(Role.PART);
  }

  /** The first row of the project to which this one only adds places; otherwise null. */
  @Nullable Row firstOf(Row row) {
    if (partColumn < 0) {
      return null;
    }
    String project = Ids.key(row.id(idColumn));
    Row first = firstRows.putIfAbsent(project, row);
    if (!seen.add(List.of(project, Ids.key(row.id(partColumn)))) || first == null) {
      return null;
    }
    body.notice(
        "part",
        row,
        partColumn,
        Words.quote(row.id(idColumn))
            + " has a row for each group, and their places are added up.");
    for (int column = 0; column < body.header.width(); column++) {
      if (disagrees(first, row, column)) {
        body.fault(
            row,
            column,
            "The rows of "
                + Words.quote(row.id(idColumn))
                + " are one project, which has this once. Give it in row "
                + first.number()
                + " alone, or give each group an id of its own.");
      }
    }
    return first;
  }

  /** A minimum in each row would be each group's, which a project cannot keep. */
  private boolean disagrees(Row first, Row row, int column) {
    return switch (body.header.meaning(column).role()) {
      case PART, CAPACITY, IGNORE, DESCRIPTION, URL -> false;
      case MINIMUM -> !row.id(column).matches("[01]?");
      default ->
          !row.text(column).isEmpty() && !Ids.key(row.id(column)).equals(Ids.key(first.id(column)));
    };
  }
}
