package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.sheet.CsvSheet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/**
 * Reads the rankings on another core while the applicants are still being read, taking their ids on
 * trust. The result counts only if the reading had nothing to remark on, and every id turns out to
 * be an applicant's exactly. Otherwise the table is read again in its turn, and only that reading
 * ever says anything.
 */
public final class EarlyRankings {
  private final Directory trusted = Directory.trusting(Table.APPLICANTS);
  private final CompletableFuture<Optional<List<RankingSpec>>> result;

  /** Starts on a table that it {@link #suits}. All projects must be known. */
  public EarlyRankings(Body body, Directory projects) {
    Body trial = body.onTrial();
    List<String> projectIds = projects.ids();
    result = CompletableFuture.supplyAsync(() -> read(trial, projectIds), EarlyRankings::start);
  }

  /** A text file with a row for each pair, which is the longest table of a market by far. */
  public static boolean suits(Body body) {
    Header header = body.header;
    return header.sheet instanceof CsvSheet
        && header.has(Role.PROJECT)
        && header.has(Role.APPLICANT)
        && Stream.of(Role.SUPERVISOR, Role.CHOICE, Role.CHOICES, Role.GRID).noneMatch(header::has);
  }

  /** Waits for the rankings. Empty if they must be read again. */
  public Optional<List<RankingSpec>> confirmedBy(Directory applicants) {
    try {
      return result
          .join()
          .filter(rankings -> trusted.ids().stream().allMatch(id -> applicants.findExact(id) >= 0));
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw failure;
    }
  }

  private Optional<List<RankingSpec>> read(Body trial, List<String> projectIds) {
    // A directory keeps notes of its own as it is asked, so two threads cannot share one.
    Directory projects = new Directory(Table.PROJECTS);
    projectIds.forEach(id -> projects.add(id, 0));
    try {
      return Optional.of(RankingsTable.read(trial, trusted, projects));
    } catch (BadInput remark) {
      return Optional.empty();
    }
  }

  private static void start(Runnable reading) {
    Thread thread = new Thread(reading, "early-rankings");
    thread.setDaemon(true);
    thread.start();
  }
}
