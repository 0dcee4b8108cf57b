package dev.cutoff.files.internal.cells;

import dev.cutoff.files.internal.Field;
import java.util.List;

/** The other tables of a market, as evidence of what one table's ids are. */
public record Others(List<Source> sources) {
  public static final Others NONE = new Others(List.of());

  public boolean mention(String text) {
    return sources.stream().anyMatch(source -> source.mentions(text));
  }

  public boolean haveCell(String text) {
    return sources.stream().anyMatch(source -> source.hasCell(text));
  }

  public boolean haveHeading(String text) {
    return sources.stream()
        .flatMap(source -> source.headings().stream())
        .anyMatch(heading -> isIn(text, heading));
  }

  public boolean haveHeading(Field field) {
    return sources.stream().flatMap(source -> source.headings().stream()).anyMatch(field::is);
  }

  /** Whether any row cites the text. This reads every table through, so it is for rare doubts. */
  public boolean citeAnywhere(String text) {
    boolean[] cited = {false};
    for (Split split : sources.stream().flatMap(source -> source.split().stream()).toList()) {
      int headings = split.firstWide().number();
      split
          .sheet()
          .read(
              row -> {
                // The first cell is left out: there, "Total" would be that table's own total.
                cited[0] |=
                    row.number() > headings
                        && Split.cells(row)
                            .filter(cell -> !cell.isEmpty())
                            .skip(1)
                            .anyMatch(cell -> isIn(text, cell));
                return !cited[0];
              });
    }
    return cited[0];
  }

  private static boolean isIn(String text, String cell) {
    return cell.length() >= text.length() && Source.pieces(cell).anyMatch(text::equalsIgnoreCase);
  }
}
