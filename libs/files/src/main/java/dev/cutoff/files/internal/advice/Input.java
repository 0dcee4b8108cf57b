package dev.cutoff.files.internal.advice;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.internal.guess.Interpretation;
import dev.cutoff.files.internal.guess.Sources;
import dev.cutoff.files.internal.parse.Current;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A market's files, and what has been said about them: in options, and in saved answers that fit.
 */
public final class Input {
  /** Unpacking and parsing a workbook takes about this many times as long as text of its size. */
  private static final int PACKED = 10;

  private final Current current;
  private final List<InputFile> files;
  private final ReadOptions options;
  private final List<Remedy> fitting = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private SavedAnswers saved = SavedAnswers.NONE;

  private Input(Current current, List<InputFile> files, ReadOptions options) {
    this.current = current;
    this.files = files;
    this.options = options;
  }

  /** Throws {@link BadInput} for a broken file of answers. */
  public static Input of(Current current, List<InputFile> all, ReadOptions options) {
    Input input =
        new Input(
            current, all.stream().filter(file -> !SavedAnswers.isOne(file)).toList(), options);
    List<InputFile> answers = all.stream().filter(SavedAnswers::isOne).toList();
    if (answers.size() > 1) {
      throw new BadInput(
          answers.get(1).name(), answers.get(0).name() + " holds answers too. Keep one of them.");
    }
    answers.forEach(input::take);
    return input;
  }

  /** Answers may be older than the files, so one that names nothing in them is passed over. */
  private void take(InputFile file) {
    saved = SavedAnswers.read(file);
    List<Remedy> unused = new ArrayList<>();
    saved.all().stream().filter(answer -> answer.subject().isEmpty()).forEach(fitting::add);
    for (Setting setting : List.of(Setting.TABLE, Setting.COLUMN)) {
      List<Remedy> answers =
          saved.all().stream().filter(answer -> answer.setting() == setting).toList();
      Optional<Sources> sources = answers.isEmpty() ? Optional.empty() : sources();
      for (Remedy answer : answers) {
        sources
            .map(
                listed ->
                    setting == Setting.TABLE ? ofTable(answer, listed) : ofColumn(answer, listed))
            .orElse(Optional.of(answer))
            .ifPresentOrElse(fitting::add, () -> unused.add(answer));
      }
    }
    List<Remedy> used = answersBeside(Remedies.in(options));
    if (!used.isEmpty()) {
      notices.add(file.name() + ": These answers are used: " + lines(used));
    }
    if (!unused.isEmpty()) {
      notices.add(
          file.name()
              + ": These answers name nothing in the files, and are not used: "
              + lines(unused));
    }
  }

  private static String lines(List<Remedy> answers) {
    return answers.stream().map(SavedAnswers::line).collect(joining("; ", "", "."));
  }

  private Optional<Sources> sources() {
    try {
      return Optional.of(interpretation().sources());
    } catch (BadInput unlisted) {
      return Optional.empty();
    }
  }

  private Optional<Remedy> ofTable(Remedy answer, Sources sources) {
    List<String> names =
        Stream.concat(
                files.stream().map(InputFile::name),
                sources.all().stream()
                    .flatMap(
                        source -> Stream.concat(Stream.of(source.place), source.names.stream())))
            .distinct()
            .toList();
    List<String> alike =
        names.stream()
            .filter(
                name -> SavedAnswers.undated(name).equals(SavedAnswers.undated(answer.subject())))
            .toList();
    return alike.stream().anyMatch(name -> Ids.key(name).equals(Ids.key(answer.subject())))
        ? Optional.of(answer)
        : alike.size() == 1 ? Optional.of(answer.of(null, alike.get(0))) : Optional.empty();
  }

  private static Optional<Remedy> ofColumn(Remedy answer, Sources sources) {
    List<Source> holding =
        sources.all().stream().filter(source -> sources.tableIn(source) == answer.table()).toList();
    if (answer.subject().matches("#\\d+")) {
      return holding.isEmpty() ? Optional.empty() : Optional.of(answer);
    }
    return (holding.isEmpty()
            ? sources.all().stream().filter(source -> sources.tableIn(source) == null)
            : holding.stream())
        .flatMap(source -> source.firstRows().stream())
        .flatMap(Split::cells)
        .filter(cell -> SavedAnswers.undated(cell).equals(SavedAnswers.undated(answer.subject())))
        .max(Comparator.comparing(cell -> Ids.key(cell).equals(Ids.key(answer.subject()))))
        .map(heading -> answer.of(answer.table(), heading));
  }

  public List<String> notices() {
    return notices;
  }

  /** Throws {@link BadInput} if the tables cannot be listed. */
  public Interpretation interpretation() {
    return new Interpretation(current, files, optionsWith(List.of()), new Notes());
  }

  /** Reads the files as if these had been given as options too. */
  public Attempt attempt(List<Remedy> more) {
    return new Attempt(current, files, optionsWith(more));
  }

  /** Takes an answer as if it had been saved. */
  void answer(Remedy answer) {
    saved = saved.with(answer);
    fitting.removeIf(earlier -> Remedies.clash(earlier, answer));
    fitting.add(answer);
  }

  SavedAnswers saved() {
    return saved;
  }

  /** Whether an option already settles what this remedy would. */
  boolean overrides(Remedy remedy) {
    return Remedies.in(options).stream().anyMatch(given -> Remedies.clash(given, remedy));
  }

  boolean isStrict() {
    return options.strict();
  }

  /** What one reading costs, in bytes of text. */
  long weight() {
    return files.stream()
        .mapToLong(
            file -> file.size() * (file.name().matches("(?i).*\\.(xlsx|xlsm|ods)") ? PACKED : 1))
        .sum();
  }

  private ReadOptions optionsWith(List<Remedy> more) {
    if (more.isEmpty() && fitting.isEmpty()) {
      return options;
    }
    List<Remedy> given = Stream.concat(Remedies.in(options).stream(), more.stream()).toList();
    ReadOptions all = options;
    for (Remedy remedy : Stream.concat(answersBeside(given).stream(), more.stream()).toList()) {
      all = Remedies.applied(all, remedy);
    }
    return all;
  }

  /** An option counts before a saved answer. */
  private List<Remedy> answersBeside(List<Remedy> given) {
    return fitting.stream()
        .filter(answer -> given.stream().noneMatch(option -> Remedies.clash(option, answer)))
        .toList();
  }
}
