package dev.cutoff.files.research;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the reader for a market: by the format that was named, or by what a file says it is. */
public final class MarketFormats {
  private static final Pattern PREFLIB_TYPE = Pattern.compile("(?m)^\\W?# *DATA TYPE: *(\\w+)");
  private static final Pattern GLASGOW_START =
      Pattern.compile("\\s*(\\d+[ \\t]+\\d+([ \\t]+\\d+)?|0\\s+\\d+\\s+\\d+)[ \\t]*\\R\\s*\\d");

  private MarketFormats() {}

  /**
   * Reads a market, or throws {@link BadInput}.
   *
   * @param stated null to tell from the files
   * @param capacity of every project in a PrefLib file, which states none; null for 1
   */
  public static ReadMarket read(
      List<InputFile> files,
      ReadOptions options,
      @Nullable Format stated,
      @Nullable Integer capacity) {
    Format format = stated != null ? stated : files.size() == 1 ? of(files.get(0)) : Format.CSV;
    if (capacity != null && !format.isPrefLib()) {
      throw new BadInput(
          "The capacity",
          "It is for PrefLib files; this market states its own capacities. Leave it out.");
    }
    if (capacity != null && capacity < 0) {
      throw new BadInput("The capacity", capacity + " is not a number of places. Use 0 or more.");
    }
    if (format == Format.CSV) {
      return MarketReader.read(files, options);
    }
    if (files.size() != 1) {
      throw new BadInput(
          "The format " + format, "Such a market is one file. Name it, not its folder.");
    }
    List<Line> lines = Line.allOf(files.get(0), options);
    return format.isPrefLib()
        ? new PrefLibReader(lines, format, options.limits()).read(capacity)
        : new GlasgowReader(lines, format).read();
  }

  private static Format of(InputFile file) {
    String head = new String(file.head(1 << 14), StandardCharsets.UTF_8);
    Matcher type = PREFLIB_TYPE.matcher(head);
    boolean typed = type.find();
    Format prefLib =
        Format.prefLibNamed(
            typed ? type.group(1) : file.name().substring(file.name().lastIndexOf('.') + 1));
    if (prefLib != null) {
      return prefLib;
    }
    if (typed) {
      throw new BadInput(
          file.name(),
          "It is PrefLib data of the type "
              + Words.quote(type.group(1))
              + ". Use a file of orders: soi, toi, soc or toc.");
    }
    if (GLASGOW_START.matcher(head.replace("\ufeff", "")).lookingAt()) {
      throw new BadInput(
          file.name(),
          0,
          Remark.of(
              "It looks like the Glasgow format, which does not say what its numbers mean. Use ",
              Setting.FORMAT.to(Format.HR),
              " for hospitals and residents, or ",
              Setting.FORMAT.to(Format.SPA),
              " for students, projects and lecturers; hr-quotas or spa-quotas if it has lower"
                  + " quotas, as matchingproblems writes them. If it is a table, use ",
              Setting.FORMAT.to(Format.CSV),
              "."));
    }
    return Format.CSV;
  }
}
