package dev.cutoff.files.research;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.advice.SavedAnswers;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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
   * @param capacity of every project for which the files state none; null for 1 in a PrefLib file
   */
  public static ReadMarket read(
      List<InputFile> all,
      ReadOptions options,
      @Nullable Format stated,
      @Nullable Integer capacity) {
    List<InputFile> files = all.stream().filter(file -> !SavedAnswers.isOne(file)).toList();
    Format format =
        stated != null ? stated : files.size() == 1 ? of(files.get(0), options) : Format.CSV;
    if (capacity != null && !format.isPrefLib() && format != Format.CSV) {
      throw new BadInput("The capacity", "A Glasgow file states its own capacities. Leave it out.");
    }
    ReadOptions filling = capacity == null ? options : options.withCapacity(capacity);
    if (format == Format.CSV) {
      return MarketReader.read(all, filling);
    }
    if (files.size() != 1) {
      throw new BadInput(
          "The format " + format, "Such a market is one file. Name it, not its folder.");
    }
    List<Line> lines = Line.allOf(files.get(0), options);
    return format.isPrefLib()
        ? new PrefLibReader(lines, format, options.limits()).read(filling.capacity())
        : new GlasgowReader(lines, format).read();
  }

  /** Whether it is one file that is, or looks to be, in a researchers' format. */
  public static boolean describesItself(List<InputFile> files) {
    try {
      return files.size() == 1 && of(files.get(0), ReadOptions.DEFAULT) != Format.CSV;
    } catch (BadInput ofSomeFormat) {
      return true;
    }
  }

  /** The formats in which a file that looks like Glasgow's can be read. */
  private static Remark working(InputFile file, ReadOptions options) {
    List<Object> parts = new ArrayList<>();
    for (Format format :
        List.of(Format.HR, Format.SPA, Format.HR_QUOTAS, Format.SPA_QUOTAS, Format.CSV)) {
      try {
        read(List.of(file), options, format, null);
        parts.add(
            Offer.of(
                format == Format.CSV
                    ? "If it is a table, use %s."
                    : "For "
                        + (format.hasLecturers()
                            ? "students, projects and lecturers"
                            : "hospitals and residents")
                        + (format.hasQuotas() ? " with lower quotas" : "")
                        + ", use %s.",
                Setting.FORMAT.to(format)));
      } catch (BadInput notThisOne) {
        Halt.check();
      }
    }
    return !parts.isEmpty()
        ? Remark.of(parts.toArray())
        : Remark.of(
            " It has faults as hr, spa, hr-quotas and spa-quotas alike. To see them, name its"
                + " format with ",
            Setting.FORMAT.to(),
            ".");
  }

  private static Format of(InputFile file, ReadOptions options) {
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
              "It looks like the Glasgow format, which does not say what its numbers mean.",
              working(file, options)));
    }
    return Format.CSV;
  }
}
