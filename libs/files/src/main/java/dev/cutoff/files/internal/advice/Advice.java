package dev.cutoff.files.internal.advice;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Problem;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.cells.Notes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps of a message's offers only those that mend it, by reading the files again with each. */
public final class Advice {
  private static final int MOST_TRIALS = 60;
  private static final int MOST_WAYS = 3;

  /** The bytes of text that trials may read in all. Someone with a result should not wait long. */
  private static final long AFTER_A_FAULT = 40L << 20;

  private static final long AFTER_A_WARNING = 4L << 20;
  private static final int FEWEST_AFTER_A_FAULT = 3;

  /** Stands in for the person's own number, and is large enough for any minimum. */
  private static final int ANY_CAPACITY = 1_000;

  private final Input input;
  private final Ways ways;
  private final Findings before;
  private final Map<List<Remedy>, Findings> trials = new HashMap<>();
  private final long mostTrials;

  /** What came of trying a way, from the worst to the best. */
  enum Verdict {
    UNTRIED,
    NO_HELP,
    BRINGS_NEW_FAULTS,
    MENDS
  }

  /** All that a reading found, by {@link #key}. */
  private record Findings(Set<String> faults, Set<String> warnings) {
    Findings(Notes notes) {
      this(
          notes.allFaults().map(Advice::key).collect(toSet()),
          notes.doubts().stream().map(Advice::key).collect(toSet()));
    }
  }

  public Advice(Input input, Attempt attempt) {
    this.input = input;
    ways = new Ways(attempt);
    before = new Findings(attempt.notes());
    long weight = Math.max(1, input.weight());
    mostTrials =
        Math.min(
            MOST_TRIALS,
            before.faults.isEmpty()
                ? AFTER_A_WARNING / weight
                : Math.max(FEWEST_AFTER_A_FAULT, AFTER_A_FAULT / weight));
  }

  public static Problem withoutOffers(Problem problem) {
    return reworded(problem, Offer.statementIn(problem.remark()));
  }

  /** The fault or warning, with the offers that work. If a role is wanting, it lists them. */
  public Problem tried(Problem problem) {
    Remark message = Offer.statementIn(problem.remark());
    Remedy unsettled = null;
    boolean isMended = false;
    boolean isUntried = false;
    for (Offer offer : Offer.allIn(problem.remark())) {
      List<List<Remedy>> all = ways.of(offer);
      List<List<Remedy>> working =
          all.stream()
              .filter(way -> verdict(problem, way) == Verdict.MENDS)
              .limit(MOST_WAYS)
              .toList();
      Remedy first = offer.remedies().get(0);
      if (!working.isEmpty()) {
        message = Remark.of(message, offer.with(joined(working)));
        isMended = true;
      } else {
        isUntried |= all.stream().anyMatch(way -> verdict(problem, way) == Verdict.UNTRIED);
        unsettled = unsettled != null ? unsettled : first;
      }
    }
    // A slip in one cell is no reason to doubt its column.
    boolean isOfTheLayout =
        !before.faults.isEmpty() && (problem.row() == 0 || problem.column().isEmpty());
    return reworded(
        problem,
        !isMended && unsettled != null && (isOfTheLayout || isUntried)
            ? Remark.of(message, roles(unsettled))
            : message);
  }

  List<List<Remedy>> waysOf(Offer offer) {
    return ways.of(offer);
  }

  Verdict verdict(Problem problem, List<Remedy> way) {
    if (way.stream().anyMatch(input::overrides)) {
      return Verdict.NO_HELP;
    }
    if (!trials.containsKey(way) && trials.size() < mostTrials) {
      List<Remedy> closed =
          way.stream()
              .map(remedy -> remedy.values().isEmpty() ? remedy.setting().to(ANY_CAPACITY) : remedy)
              .toList();
      trials.put(way, new Findings(input.attempt(closed).notes()));
    }
    Findings after = trials.get(way);
    if (after == null) {
      return Verdict.UNTRIED;
    }
    if (after.faults.contains(key(problem)) || after.warnings.contains(key(problem))) {
      return Verdict.NO_HELP;
    }
    // What is said of one grid's cells holds for the other's, which it may turn upside down.
    boolean spoilsMore =
        after.warnings.stream()
            .filter(warning -> !before.warnings.contains(warning))
            .anyMatch(
                warning ->
                    (input.isStrict() && before.faults.isEmpty())
                        || (way.get(0).setting() == Setting.CELLS
                            && !warning.startsWith(problem.file())));
    return before.faults.containsAll(after.faults) && !spoilsMore
        ? Verdict.MENDS
        : Verdict.BRINGS_NEW_FAULTS;
  }

  /**
   * A place and a first sentence tell a message apart. The rest may suggest something else by now.
   */
  static String key(Problem problem) {
    return problem.place()
        + "\n"
        + Offer.statementIn(problem.remark()).toString().split("\\. ", 2)[0];
  }

  /** Ways that differ only in a setting's value are said as one. */
  private static List<List<Remedy>> joined(List<List<Remedy>> ways) {
    Remedy first = ways.get(0).get(0);
    return !first.subject().isEmpty()
        ? ways
        : List.of(
            List.of(
                first
                    .setting()
                    .to(ways.stream().flatMap(way -> way.get(0).values().stream()).toArray())));
  }

  private static Remark roles(Remedy unsettled) {
    Table table = unsettled.table();
    return switch (unsettled.setting()) {
      case COLUMN ->
          Remark.of(
              " You can say what any column is, with ",
              Setting.COLUMN.to().of(table, ""),
              ". The roles are " + Role.wordsOf(requireNonNull(table)) + ".");
      case TABLE ->
          Remark.of(
              " You can say what any file or sheet is, with ",
              Setting.TABLE.to(),
              ". The roles are "
                  + Arrays.stream(Table.values()).map(Table::plural).collect(joining(", "))
                  + " and ignore.");
      case CAPACITY -> Remark.of();
      default ->
          Remark.of(
              " You can settle that with ",
              unsettled.setting().to(),
              ", though other faults may then show.");
    };
  }

  private static Problem reworded(Problem problem, Remark message) {
    return new Problem(problem.file(), problem.row(), problem.column(), message);
  }
}
