package dev.cutoff.cli.solving;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.report.ReportHeading;
import dev.cutoff.files.write.ExcelCsv;
import dev.cutoff.files.write.OutcomeFiles;
import dev.cutoff.files.write.OutcomePart;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say where an outcome goes, and in what form. */
public final class OutcomeFlag {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the outcome.")
  private Path folder = Path.of("");

  @Option(
      names = "--excel",
      paramLabel = "comma|semicolon",
      description =
          "Also write the tables into for-excel/, as CSV that Excel opens rightly. Use semicolon"
              + " where 1,5 is one and a half.")
  private @Nullable ExcelCsv excel;

  @Option(
      names = "--only",
      paramLabel = "FILE",
      split = ",",
      converter = PartName.class,
      description =
          "Write only these, such as assignments,report. Only a whole outcome can be explained,"
              + " compared or followed.")
  private @Nullable Set<OutcomePart> only;

  /** Refuses a folder that has no room, before any work is done. */
  public void check() {
    OutcomeFiles.checkTarget(folder, parts());
  }

  /** The same, and one where the market to be solved would be lost. */
  void check(Path input) {
    OutcomeFiles.checkTarget(folder, input, parts());
  }

  void write(Outcome outcome, ReportHeading heading) {
    OutcomeFiles.write(outcome, heading, excel, parts(), folder);
  }

  /** Those that were named, and that this outcome does not have. */
  List<String> lacking() {
    return only == null
        ? List.of()
        : only.stream()
            .filter(part -> !Files.exists(folder.resolve(part.path())))
            .map(OutcomePart::path)
            .toList();
  }

  private Set<OutcomePart> parts() {
    return only == null ? Set.of(OutcomePart.values()) : only;
  }

  public Path folder() {
    return folder;
  }

  /** Takes a part's name or its file's. */
  static final class PartName implements ITypeConverter<OutcomePart> {
    @Override
    public OutcomePart convert(String name) {
      return Stream.of(OutcomePart.values())
          .filter(part -> name.equalsIgnoreCase(part.name()) || name.equalsIgnoreCase(part.path()))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      Words.quote(name)
                          + " is no part of an outcome. Choose from "
                          + Stream.of(OutcomePart.values()).map(Words::lower).collect(joining(", "))
                          + "."));
    }
  }
}
