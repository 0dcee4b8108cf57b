package dev.cutoff.files.internal.advice;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.sheet.Encodings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a person has said about a market's files, kept in a small text file beside them. */
public record SavedAnswers(List<Remedy> all) {
  public static final SavedAnswers NONE = new SavedAnswers(List.of());

  private static final String NAME = "cutoff.txt";
  private static final int MOST_BYTES = 64 << 10;
  private static final Set<Setting> SETTINGS =
      Set.of(
          Setting.TABLE,
          Setting.COLUMN,
          Setting.CELLS,
          Setting.DECIMAL,
          Setting.ENCODING,
          Setting.CAPACITY);
  private static final String PREFACE =
      """
      # How Cutoff reads the files beside this one. Keep it with them, and with next year's.
      # Each line is an option of the command line. Remove a line to be asked again.
      """;

  public SavedAnswers {
    all = List.copyOf(all);
  }

  public static boolean isOne(InputFile file) {
    String name = file.name().toLowerCase(Locale.ROOT);
    return name.equals(NAME) || name.endsWith("." + NAME);
  }

  /** Where the answers for a market belong: in its folder, or beside its one file. */
  public static Path placeFor(Path market) {
    return Files.isDirectory(market)
        ? market.resolve(NAME)
        : market.resolveSibling(market.getFileName() + "." + NAME);
  }

  /**
   * The files of a market, with its answers. One file takes last year's if it has none of its own.
   */
  public static List<InputFile> withFilesAt(Path market) {
    List<InputFile> files = InputFile.allAt(market);
    if (Files.isDirectory(market)) {
      return files;
    }
    Path own = placeFor(market.toAbsolutePath());
    try (Stream<Path> beside = Files.list(requireNonNull(own.getParent()))) {
      Optional<Path> answers =
          Files.isRegularFile(own)
              ? Optional.of(own)
              : beside
                  .filter(
                      other ->
                          undated(other.toString()).equals(undated(own.toString()))
                              && Files.isRegularFile(other))
                  .max(Comparator.naturalOrder());
      return Stream.concat(files.stream(), answers.map(InputFile::of).stream()).toList();
    } catch (IOException | UncheckedIOException unlisted) {
      return Files.isRegularFile(own) ? List.of(files.get(0), InputFile.of(own)) : files;
    }
  }

  /** A name without its years, and without the number of a second download. */
  static String undated(String name) {
    return Ids.key(name.replaceAll("(19|20)\\d\\d([-_/]\\d\\d?(?!\\d)){0,2}| ?\\(\\d+\\)", ""));
  }

  static SavedAnswers read(InputFile file) {
    if (file.size() > MOST_BYTES) {
      throw new BadInput(
          file.name(), "It is too long to be a file of answers. Rename or remove it.");
    }
    List<String> lines =
        new String(file.head(MOST_BYTES), Encodings.detect(file, ReadOptions.DEFAULT))
            .replace("\ufeff", "")
            .lines()
            .map(String::strip)
            .toList();
    SavedAnswers answers = NONE;
    for (int index = 0; index < lines.size(); index++) {
      try {
        String line = lines.get(index);
        answers = line.isEmpty() || line.startsWith("#") ? answers : answers.with(parse(line));
      } catch (IllegalArgumentException wrong) {
        throw new BadInput(
            file.name(), index + 1, wrong.getMessage() + " Correct the line, or remove it.");
      }
    }
    return answers;
  }

  private static Remedy parse(String line) {
    String[] parts = line.replaceFirst("^-+", "").split("\\s+", 2);
    Setting setting =
        Words.constant(Setting.class, parts[0])
            .filter(known -> SETTINGS.contains(known) && parts.length == 2)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        Words.quote(line)
                            + " is no answer. A line is table, column, cells, decimal, encoding or"
                            + " capacity, and then its value."));
    Remedy remedy =
        switch (setting) {
          case COLUMN -> Remedies.of(Corrections.OfColumn.parse(parts[1]));
          case TABLE ->
              setting
                  .to(parts[1].split("=", 2)[0].strip())
                  .of(null, Corrections.OfTable.parse(parts[1]).name());
          default -> setting.to(parts[1]);
        };
    Remedies.applied(ReadOptions.DEFAULT, remedy);
    return remedy;
  }

  /** With this one in place of any other to the same question. */
  SavedAnswers with(Remedy answer) {
    return new SavedAnswers(
        Stream.concat(
                all.stream().filter(earlier -> !Remedies.clash(earlier, answer)), Stream.of(answer))
            .toList());
  }

  /** As its file has it. */
  public String text() {
    return all.stream().map(answer -> line(answer) + "\n").collect(joining("", PREFACE, ""));
  }

  static String line(Remedy answer) {
    return Words.lower(answer.setting())
        + " "
        + (answer.table() == null ? "" : answer.table().plural() + ".")
        + answer.values().get(0)
        + (answer.subject().isEmpty() ? "" : "=" + answer.subject());
  }
}
