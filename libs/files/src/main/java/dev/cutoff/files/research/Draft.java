package dev.cutoff.files.research;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.write.Listing;
import dev.cutoff.files.write.OutputFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A file in a researchers' format while it is being written. */
final class Draft {
  final Format format;
  final List<String> warnings = new ArrayList<>();

  private final StringBuilder text = new StringBuilder();
  private final List<Numbering> numberings = new ArrayList<>();

  Draft(Format format) {
    this.format = format;
  }

  void line(String line) {
    text.append(line.strip()).append('\n');
  }

  Numbering number(String kind, List<String> ids) {
    Numbering numbering = new Numbering(kind, ids);
    numberings.add(numbering);
    return numbering;
  }

  /** Takes the words that lead up to the formats which could hold the market. */
  BadInput refusal(String message, Format... others) {
    return new BadInput(
        "The format " + format, 0, Remark.of(message, Setting.TO.to((Object[]) others), "."));
  }

  Conversion finish(String name) {
    OutputFile market =
        new OutputFile(
            name, bytes -> bytes.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    if (numberings.stream().allMatch(Numbering::keepsIds)) {
      return new Conversion(
          List.of(market), List.of("The numbers are the market's own ids."), warnings);
    }
    OutputFile key =
        new Listing(
                name + ".ids",
                List.of("kind", "number", "id"),
                Set.of("number"),
                row -> numberings.forEach(numbering -> numbering.forEachRow(row)))
            .asCsv("");
    String notice =
        "Ids are numbered from 1 in the market's order"
            + (format.isPrefLib()
                ? ", but voters by their order of choices, the commonest first"
                : "")
            + ". "
            + key.path()
            + " says who is who.";
    return new Conversion(List.of(market, key), List.of(notice), warnings);
  }
}
