package dev.cutoff.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.SavedSummary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The files and folders of an outcome, of which a caller may want only some. */
public enum OutcomePart {
  ASSIGNMENTS("assignments.csv", "applicant", "project", "choice", "status"),
  CUTOFFS("cutoffs.csv", "project", "capacity", "filled", "cutoff"),
  FUNDING("funding.csv", "supervisor", "project", "amount", "exact"),
  BOTTLENECKS("bottlenecks.csv", "top_up", "top_up_for"),
  JOURNAL("journal.csv", MoneyListings.JOURNAL),
  LOADS("loads.csv", OutcomeListings.LOADS),
  FLOORS("floors.csv", OutcomeListings.FLOORS),
  GROUPS("groups.csv", OutcomeListings.GROUPS),
  TOPUPS("topups.csv", MoneyListings.TOP_UPS),
  REPORT("report.html"),
  WORKBOOK("outcome.xlsx"),
  SUMMARY(SavedSummary.NAME),
  MARKET("market"),
  STATED("stated");

  /** Those that only some rules call for. */
  static final Set<OutcomePart> OF_RULES = Set.copyOf(EnumSet.range(JOURNAL, TOPUPS));

  private final String path;
  private final String headings;

  OutcomePart(String path, String... firstHeadings) {
    this(path, List.of(firstHeadings));
  }

  OutcomePart(String path, List<String> firstHeadings) {
    this.path = path;
    headings = String.join(",", firstHeadings);
  }

  /** Within the outcome's folder. */
  public String path() {
    return path;
  }

  /** Whether the folder has a file of this name that starts as this part does. */
  boolean isIn(Path folder) {
    Path file = folder.resolve(path);
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      byte[] start = headings.getBytes(UTF_8);
      return Arrays.equals(bytes.readNBytes(start.length), start);
    } catch (IOException failure) {
      throw BadInput.of(file, "read", failure);
    }
  }
}
