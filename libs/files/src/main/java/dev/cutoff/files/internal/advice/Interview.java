package dev.cutoff.files.internal.advice;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.internal.parse.Current;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Puts what a reading could not settle to a person, one thing at a time, and reads again. */
public final class Interview {
  private static final int CELLS = 3;

  private final Input input;
  private final Set<String> asked = new HashSet<>();

  public Interview(List<InputFile> files, ReadOptions options) {
    input = Input.of(Current.NONE, files, options);
  }

  /** Faults come before warnings. Nothing is asked twice. */
  public Optional<Question> next() {
    Attempt attempt = input.attempt(List.of());
    Advice advice = new Advice(input, attempt);
    return (attempt.notes().isFaulty() ? attempt.notes().faults() : attempt.notes().doubts())
        .stream()
            .filter(
                problem ->
                    !problem.remark().remedies().isEmpty()
                        && asked.add(problem.file() + Offer.allIn(problem.remark())))
            .map(problem -> question(problem, attempt, advice))
            .filter(question -> !question.answers().isEmpty())
            .findFirst();
  }

  /** Takes remedies that leave nothing open; or throws {@link IllegalArgumentException}. */
  public void answer(List<Remedy> remedies) {
    remedies.forEach(remedy -> Remedies.applied(ReadOptions.DEFAULT, remedy));
    remedies.forEach(input::answer);
  }

  /** Those that were saved before, and the new ones. */
  public SavedAnswers answers() {
    return input.saved();
  }

  /** A person knows their files, so an answer that uncovers other faults is on offer too. */
  private static Question question(Problem problem, Attempt attempt, Advice advice) {
    List<Question.Answer> answers =
        Offer.allIn(problem.remark()).stream()
            .flatMap(offer -> advice.waysOf(offer).stream())
            .filter(way -> advice.verdict(problem, way) != Advice.Verdict.NO_HELP)
            .filter(
                way ->
                    way.get(0).setting() != Setting.TABLE
                        || advice.verdict(problem, way) != Advice.Verdict.BRINGS_NEW_FAULTS
                        || attempt.notes().isFaulty())
            .map(
                way ->
                    new Question.Answer(
                        way.stream()
                                .map(remedy -> words(remedy, problem, attempt))
                                .collect(joining("; "))
                            + (advice.verdict(problem, way) == Advice.Verdict.BRINGS_NEW_FAULTS
                                ? " (other faults then show)"
                                : ""),
                        way.stream().map(remedy -> byHeading(remedy, attempt)).toList()))
            .toList();
    Optional<Remedy> column =
        problem.remark().remedies().stream()
            .filter(
                remedy ->
                    remedy.setting() == Setting.COLUMN
                        && !remedy.subject().isEmpty()
                        && !problem.column().isEmpty())
            .findFirst();
    return new Question(
        Advice.withoutOffers(problem),
        column
            .map(remedy -> List.of(cellsOf(remedy, attempt)))
            .orElseGet(() -> firstRows(problem, attempt)),
        answers,
        column
            .map(
                remedy ->
                    Setting.COLUMN.to().of(remedy.table(), byHeading(remedy, attempt).subject()))
            .orElse(null));
  }

  private static String words(Remedy remedy, Problem problem, Attempt attempt) {
    String value = String.join("", remedy.values());
    return switch (remedy.setting()) {
      case COLUMN -> {
        Corrections.OfColumn given = Remedies.column(remedy);
        String role = RoleWords.of(given.role(), given.place());
        yield problem.column().isEmpty()
            ? role
                + " in "
                + Words.quote(byHeading(remedy, attempt).subject())
                + ", which has "
                + cellsOf(remedy, attempt)
            : role;
      }
      case TABLE ->
          remedy.subject()
              + (value.equals(Role.IGNORE.word()) ? " does not matter" : " holds the " + value);
      case CELLS ->
          value.equals(Words.lower(ReadOptions.Cells.RANKS))
              ? "Ranks: low is good"
              : "Scores: high is good";
      case DECIMAL -> "The decimal mark is the " + value;
      case CAPACITY -> "The same number of places wherever none is given";
      default -> Words.capitalised(Words.lower(remedy.setting())) + " " + value;
    };
  }

  /** Next year's columns may stand in another order, so a number is the last resort. */
  private static Remedy byHeading(Remedy remedy, Attempt attempt) {
    return sample(remedy, attempt)
        .map(Sample::header)
        .filter(
            header ->
                !Ways.heading(header, remedy.subject()).matches("(#.*)?")
                    && header.headed(Ways.heading(header, remedy.subject())).length == 1)
        .map(header -> remedy.of(remedy.table(), Ways.heading(header, remedy.subject())))
        .orElse(remedy);
  }

  private static String cellsOf(Remedy remedy, Attempt attempt) {
    return sample(remedy, attempt).stream()
        .flatMap(
            sample ->
                IntStream.range(0, sample.header().width())
                    .filter(
                        column ->
                            remedy.subject().equals("#" + (column + 1))
                                || sample.header().name(column).equals(remedy.subject()))
                    .boxed()
                    .flatMap(sample::cells))
        .limit(CELLS)
        .map(Words::quote)
        .collect(joining(", "));
  }

  private static Optional<Sample> sample(Remedy remedy, Attempt attempt) {
    Table table = remedy.table();
    return table == null ? Optional.empty() : attempt.told().flatMap(told -> told.sample(table));
  }

  private static List<String> firstRows(Problem problem, Attempt attempt) {
    return attempt.told().stream()
        .flatMap(told -> told.sources().all().stream())
        .filter(source -> source.place.equals(problem.file()) && !source.names.isEmpty())
        .limit(1)
        .flatMap(source -> source.firstRows().stream().limit(CELLS + 1))
        .map(row -> Split.cells(row).limit(2L * CELLS).map(Words::quote).collect(joining(" ")))
        .toList();
  }
}
