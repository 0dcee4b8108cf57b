package dev.cutoff.files.read;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.guess.Interpretation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells callers what the guessing made of their files. */
final class Readings {
  private Readings() {}

  /** Every source in the order met, with the columns of those that are read. */
  static Reading of(Interpretation told) {
    List<Reading.OfTable> tables = new ArrayList<>();
    for (Source source : told.sources().all()) {
      Table table = told.sources().tableIn(source);
      Header header = told.header(source);
      tables.add(
          new Reading.OfTable(
              source.place,
              table,
              told.sources().reason(source),
              header == null ? 0 : header.row.number(),
              header == null ? List.of() : columns(header)));
    }
    return new Reading(tables);
  }

  private static List<Reading.OfColumn> columns(Header header) {
    List<Integer> choices = Arrays.stream(header.columns(Role.CHOICE)).boxed().toList();
    return IntStream.range(0, header.width())
        .mapToObj(
            column ->
                new Reading.OfColumn(
                    column + 1,
                    header.heading(column),
                    header.meaning(column).role(),
                    choices.indexOf(column) + 1,
                    header.meaning(column).why()))
        .toList();
  }
}
