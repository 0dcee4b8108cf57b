package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.round.internal.UsualGoal;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.read.SavedJournal;
import dev.cutoff.files.report.ReportHeading;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code solve} share: everything but where the solving happens. */
public abstract class SolvingCommand extends Subcommand {
  @Parameters(
      paramLabel = "MARKET",
      description = "A folder of CSV files, a workbook, or one file of choices.")
  private Path market = Path.of("");

  @Mixin private OutcomeFlag target = new OutcomeFlag();

  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      completionCandidates = Goals.class,
      description =
          "One of ${COMPLETION-CANDIDATES} (default: cutoff; or best, if the rules or the flags"
              + " need it).")
  private @Nullable Goal goal;

  @Mixin private PassFlags pass = new PassFlags();

  @Option(
      names = "--keep-payments",
      description =
          "With --after: keep all that can be kept of what that outcome's journal pays for places"
              + " that stay.")
  private boolean keepPayments;

  @Mixin private ByFlag by = new ByFlag();
  @Mixin public final HeadingFlags headingFlags = new HeadingFlags();

  /** The outcome, whose notices start with those of the reading. */
  public abstract Outcome solve(ReadMarket read, RunOptions options, List<JournalLine> booked);

  /** Refuses flags that do not go together, before anything is read. */
  public void checkFlags() {}

  /** The heading of the outcome that {@link #solve} has given. */
  public ReportHeading heading() {
    return headingFlags.of(market);
  }

  @Override
  public final Integer call() {
    pass.check(goal, this);
    checkFlags();
    target.check(market);
    List<JournalLine> booked =
        !keepPayments
            ? List.of()
            : SavedJournal.read(
                pass.earlierOutcome()
                    .orElseThrow(
                        () ->
                            misuse(
                                "--keep-payments needs the outcome that booked them. Add --after"
                                    + " OUTCOME.")));
    pass.keepColumns(by.columns());
    ReadMarket given = pass.read(market, this);
    List<ApplicantSpec> people = given.spec().applicants();
    by.columns()
        .forEach(
            column ->
                Group.fault(people, column)
                    .ifPresent(
                        fault -> {
                          throw misuse("--by " + column + ": " + fault);
                        }));
    UsualGoal usual = pass.usualGoal(given.spec(), goal);
    notices(usual.notices());
    ReadMarket read =
        new ReadMarket(
            given.spec(),
            Remarks.of(given.notices()).plus(usual.notices()),
            given.warnings(),
            given.reading());
    Outcome solved = solve(read, pass.options(usual).withKeptPayments(keepPayments), booked);
    Outcome outcome = by.addTo(solved, column -> Group.of(solved.allocation(), people, column));
    notices(
        outcome
            .notices()
            .subList(
                Math.min(read.notices().size(), outcome.notices().size()),
                outcome.notices().size()));
    // A server of release 0.1.0 hands no warnings back.
    return Results.deliver(
        outcome.warnedOf(read.warnings()),
        heading(),
        target,
        this,
        Stream.concat(
                keepPayments
                    ? Stream.of(Books.summary(Books.changes(booked, outcome.journal())))
                    : Stream.empty(),
                lastLines().stream())
            .toList());
  }

  /** What it has to say of the outcome that {@link #solve} has given, after its summary. */
  List<String> lastLines() {
    return List.of();
  }

  /** The goals as users type them. */
  static final class Goals implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Goal.values()).map(Words::lower).iterator();
    }
  }
}
