package dev.cutoff.files.write;

import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.SavedSummary;
import dev.cutoff.files.report.ReportHeading;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of an outcome, in a folder or a zip archive. */
public final class OutcomeFiles {
  private static final Set<OutcomePart> WHOLE = Set.of(OutcomePart.values());

  private OutcomeFiles() {}

  /** Refuses, before any work is done, a folder where writing would fail or destroy other files. */
  public static void checkTarget(Path folder) {
    checkTarget(folder, WHOLE);
  }

  /** The same for some parts. Without a summary, only those same parts give way. */
  public static void checkTarget(Path folder, Set<OutcomePart> parts) {
    SavedSummary earlier = SavedSummary.in(folder);
    if (earlier != null) {
      Folders.checkFree(
          folder,
          earlier.wroteStated() || !parts.contains(OutcomePart.STATED)
              ? List.of()
              : List.of(OutcomePart.STATED.path()));
    } else if (parts.equals(WHOLE)) {
      Folders.checkFree(
          folder,
          Stream.concat(
                  Stream.of(OutcomePart.values())
                      .filter(part -> !OutcomePart.OF_RULES.contains(part))
                      .map(OutcomePart::path),
                  Stream.of(OutcomeContents.FOR_EXCEL))
              .toList());
    } else {
      Folders.checkFree(
          folder,
          parts.stream()
              .filter(part -> part == OutcomePart.SUMMARY || !part.isIn(folder))
              .map(OutcomePart::path)
              .toList());
      for (OutcomePart other : OutcomePart.values()) {
        if (!parts.contains(other) && other.isIn(folder)) {
          throw new BadInput(
              folder.resolve(other.path()),
              "It is of another outcome, and would no longer fit. Have it written too, or choose"
                  + " another folder.");
        }
      }
    }
  }

  /** The same, and refuses to write over the stated market that is being solved. */
  public static void checkTarget(Path folder, Path input) {
    checkTarget(folder, input, WHOLE);
  }

  /** The same for only some parts. */
  public static void checkTarget(Path folder, Path input, Set<OutcomePart> parts) {
    checkTarget(folder, parts);
    try {
      if (isSame(folder.resolve(OutcomePart.STATED.path()), input)
          || (!parts.contains(OutcomePart.MARKET)
              && SavedSummary.in(folder) != null
              && isSame(folder.resolve(OutcomePart.MARKET.path()), input))) {
        throw new BadInput(
            input,
            "It is the market to be solved, and the outcome would overwrite it. Choose another"
                + " folder for the outcome.");
      }
    } catch (IOException failure) {
      throw BadInput.of(input, "read", failure);
    }
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }

  /** Writes the same files as one zip archive, and leaves the stream open. */
  public static void zip(Outcome outcome, OutputStream bytes) throws IOException {
    zip(outcome, ReportHeading.NONE, bytes);
  }

  /** The same, with a report that names its round. */
  public static void zip(Outcome outcome, ReportHeading heading, OutputStream bytes)
      throws IOException {
    zip(outcome, heading, null, bytes);
  }

  /** The same, with the tables once more as Excel opens them, unless that is null. */
  public static void zip(
      Outcome outcome, ReportHeading heading, @Nullable ExcelCsv excel, OutputStream bytes)
      throws IOException {
    Folders.zip(OutcomeContents.of(outcome, heading, excel, WHOLE), bytes);
  }

  /** Writes the outcome in place of any earlier one. */
  public static void write(Outcome outcome, Path folder) {
    write(outcome, ReportHeading.NONE, folder);
  }

  /** The same, with a report that names its round. */
  public static void write(Outcome outcome, ReportHeading heading, Path folder) {
    write(outcome, heading, null, folder);
  }

  /** The same, with the tables once more as Excel opens them, unless that is null. */
  public static void write(
      Outcome outcome, ReportHeading heading, @Nullable ExcelCsv excel, Path folder) {
    write(outcome, heading, excel, WHOLE, folder);
  }

  /**
   * The same for only some parts. The rest of an earlier outcome goes, since it would no longer
   * fit.
   */
  public static void write(
      Outcome outcome,
      ReportHeading heading,
      @Nullable ExcelCsv excel,
      Set<OutcomePart> parts,
      Path folder) {
    checkTarget(folder, parts);
    List<OutputFile> files = OutcomeContents.of(outcome, heading, excel, parts);
    // Not every outcome has these tables, so someone may have put a file of their own there.
    List<String> foreign =
        OutcomePart.OF_RULES.stream()
            .filter(part -> !part.isIn(folder))
            .map(OutcomePart::path)
            .toList();
    Folders.checkFree(
        folder, files.stream().map(OutputFile::path).filter(foreign::contains).toList());
    SavedSummary earlier = SavedSummary.in(folder);
    Folders.write(
        folder,
        files,
        Stream.of(OutcomePart.values())
            .filter(part -> earlier != null || parts.contains(part))
            .filter(part -> part != OutcomePart.STATED || earlier == null || earlier.wroteStated())
            .flatMap(OutcomeFiles::pathsOf)
            .filter(path -> !foreign.contains(path))
            .toList());
  }

  private static Stream<String> pathsOf(OutcomePart part) {
    if (part == OutcomePart.MARKET || part == OutcomePart.STATED) {
      return Arrays.stream(Table.values())
          .map(table -> part.path() + "/" + table.plural() + ".csv");
    }
    return part.path().endsWith(".csv")
        ? Stream.of(part.path(), OutcomeContents.FOR_EXCEL + "/" + part.path())
        : Stream.of(part.path());
  }
}
