package dev.cutoff.files.read;

import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.advice.Advice;
import dev.cutoff.files.internal.advice.Assembly;
import dev.cutoff.files.internal.advice.Attempt;
import dev.cutoff.files.internal.advice.Input;
import dev.cutoff.files.internal.advice.SavedAnswers;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.guess.Interpretation;
import dev.cutoff.files.internal.parse.Current;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The one reader of markets, for every command and for uploads. */
public final class MarketReader {

  private MarketReader() {}

  /** Reads a folder or a workbook, or throws {@link BadInput} with every fault. */
  public static ReadMarket read(Path market, ReadOptions options) {
    return read(SavedAnswers.withFilesAt(market), options);
  }

  /** Reads the files of one market, or throws {@link BadInput} with every fault. */
  public static ReadMarket read(List<InputFile> files, ReadOptions options) {
    return read(Current.NONE, files, options);
  }

  private static ReadMarket read(Current current, List<InputFile> files, ReadOptions options) {
    Input input = Input.of(current, files, options);
    Attempt attempt = input.attempt(List.of());
    Notes notes = attempt.notes();
    if (notes.isFaulty() || !notes.doubts().isEmpty()) {
      Advice advice = new Advice(input, attempt);
      notes.throwIfFaulty(advice::tried);
      notes.rewordWarnings(advice::tried);
    }
    if (options.strict()) {
      notes.turnWarningsIntoFaults();
      notes.throwIfFaulty();
    }
    return new ReadMarket(
        attempt.market(),
        Remarks.of(input.notices()).plus(notes.notices()),
        notes.warnings(),
        Readings.of(attempt.told().orElseThrow()),
        notes.lastingWarnings());
  }

  /**
   * Merges files that hold any of the tables into a market, and returns the whole of it. It goes by
   * field: what the files lack or leave empty stays, and new entries follow the present ones. It
   * throws {@link BadInput} with every fault that the market did not have already.
   */
  public static ReadMarket readInto(
      MarketSpec current, List<InputFile> files, ReadOptions options) {
    return readInto(current, Background.NONE, files, options);
  }

  /** The same, with what the round knows beyond its market. */
  public static ReadMarket readInto(
      MarketSpec current, Background background, List<InputFile> files, ReadOptions options) {
    return read(merging(current, background), files, options);
  }

  /**
   * Says what each table and column is taken to be, even of files that {@link #read} would refuse.
   * It throws {@link BadInput} only if the tables cannot be listed.
   */
  public static Reading reading(List<InputFile> files, ReadOptions options) {
    return reading(Current.NONE, files, options);
  }

  /** The same for files that {@link #readInto} would merge into this market. */
  public static Reading reading(MarketSpec current, List<InputFile> files, ReadOptions options) {
    return reading(current, Background.NONE, files, options);
  }

  /** The same, with what the round knows beyond its market. */
  public static Reading reading(
      MarketSpec current, Background background, List<InputFile> files, ReadOptions options) {
    return reading(merging(current, background), files, options);
  }

  private static Reading reading(Current current, List<InputFile> files, ReadOptions options) {
    return Readings.of(Input.of(current, files, options).interpretation());
  }

  private static Current merging(MarketSpec market, Background background) {
    return new Current(market, true, background.formerNames(), background.hasMoney());
  }

  /** Reads a market that Cutoff wrote, in which every row is an entry, whatever it starts with. */
  static MarketSpec readWritten(Path market) {
    Notes notes = new Notes();
    Interpretation tables =
        new Interpretation(Current.NONE, InputFile.allAt(market), ReadOptions.DEFAULT, notes, true);
    Arrays.stream(Table.values())
        .flatMap(table -> Stream.ofNullable(tables.body(table)))
        .forEach(Body::takeVerbatim);
    // The only student of a programme may have withdrawn before the run.
    MarketSpec spec =
        new Assembly(tables, Current.NONE, notes).read(fault -> !fault.field().equals("open_to"));
    notes.throwIfFaulty(Advice::withoutOffers);
    return spec;
  }
}
