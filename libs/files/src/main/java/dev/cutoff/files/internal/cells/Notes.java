package dev.cutoff.files.internal.cells;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Collects faults, warnings and notices, so that people see them all at once. */
public final class Notes {
  private static final int MOST_LISTED = 5_000;

  private final List<Problem> problems = new ArrayList<>();

  /** Faults that stand for many, and those of the many that go unlisted. */
  private final List<Problem> causes = new ArrayList<>();

  private final Set<Problem> explained = new HashSet<>();
  private int faults;
  private boolean refusing;
  private final Map<String, Notice> notices = new LinkedHashMap<>();
  private final Map<String, Notice> warnings = new LinkedHashMap<>();

  private final Set<String> ofState = new HashSet<>();

  /** From now on anything that is noted, however slight, is thrown as {@link BadInput}. */
  void refuseMore() {
    refusing = true;
  }

  public void fault(Problem problem) {
    checkWelcome(problem);
    if (faults++ < MOST_LISTED) {
      problems.add(problem);
    }
  }

  /** Takes over the faults that ended the reading of one table. */
  public void fault(BadInput failure) {
    failure.problems().forEach(this::fault);
  }

  void explain(Causes.Cause cause) {
    causes.add(cause.lead());
    explained.addAll(Causes.hidden(cause));
  }

  /** Of notices of one kind in one file, the first is shown and the rest are counted. */
  public void notice(String kind, Problem notice) {
    count(notices, kind, notice);
  }

  /** The same for something that could change the result. */
  public void warn(String kind, Problem warning) {
    count(warnings, kind, warning);
  }

  /** The same for what is only so for now: a later edit of the market can mend it. */
  public void warnOfState(String kind, Problem warning) {
    warn(kind, warning);
    ofState.add(key(kind, warning));
  }

  private static String key(String kind, Problem notice) {
    return notice.file() + "\n" + kind;
  }

  public void turnWarningsIntoFaults() {
    warnings.values().forEach(warning -> fault(warning.counted()));
  }

  private void checkWelcome(Problem problem) {
    if (refusing) {
      throw new BadInput(List.of(problem), 1);
    }
  }

  private void count(Map<String, Notice> kinds, String kind, Problem notice) {
    checkWelcome(notice);
    kinds.merge(
        key(kind, notice),
        new Notice(notice, 0),
        (first, next) ->
            new Notice(
                first.example(),
                first.more() + (notice.row() == 0 && notice.equals(first.example()) ? 0 : 1)));
  }

  public boolean isFaulty() {
    return faults > 0;
  }

  /** As they are listed: the causes of many first, and then by file and row. */
  public List<Problem> faults() {
    return Stream.concat(
            causes.stream(),
            problems.stream()
                .filter(problem -> !explained.contains(problem))
                .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::row)))
        .toList();
  }

  /** Those that a cause stands for too, in any order. */
  public Stream<Problem> allFaults() {
    return Stream.concat(causes.stream(), problems.stream());
  }

  /** The first warning of each kind. */
  public List<Problem> doubts() {
    return warnings.values().stream().map(Notice::example).toList();
  }

  public void rewordWarnings(UnaryOperator<Problem> reworded) {
    warnings.replaceAll(
        (key, warning) -> new Notice(reworded.apply(warning.example()), warning.more()));
  }

  public void throwIfFaulty() {
    throwIfFaulty(UnaryOperator.identity());
  }

  public void throwIfFaulty(UnaryOperator<Problem> reworded) {
    if (isFaulty()) {
      List<Problem> listed = faults().stream().map(reworded).toList();
      throw new BadInput(listed, Math.max(faults, listed.size()));
    }
  }

  public List<String> notices() {
    return placed(notices, key -> true);
  }

  public List<String> warnings() {
    return placed(warnings, key -> true);
  }

  public List<String> lastingWarnings() {
    return placed(warnings, key -> !ofState.contains(key));
  }

  private static Remarks placed(Map<String, Notice> all, Predicate<String> wanted) {
    return Remarks.of(
        all.entrySet().stream()
            .filter(one -> wanted.test(one.getKey()))
            .map(one -> one.getValue().counted().placed())
            .toList());
  }

  private record Notice(Problem example, int more) {
    Problem counted() {
      return new Problem(
          example.file(),
          example.row(),
          example.column(),
          Remark.of(example.remark(), more == 0 ? "" : " (And " + more + " more like it.)"));
    }
  }
}
