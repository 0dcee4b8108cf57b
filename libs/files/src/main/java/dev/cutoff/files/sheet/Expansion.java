package dev.cutoff.files.sheet;

import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.util.List;

/**
 * Counts what a workbook comes to once every cell is written out. A few bytes can repeat a cell or
 * a long text without end, so each is counted before it is made.
 */
final class Expansion {
  /** About what a cell takes in memory, beside its text. */
  static final int HELD_CELL = 32;

  /** The same for a cell of a row that is dropped once it is read. */
  static final int PASSING_CELL = 8;

  private final InputFile file;
  private final ReadOptions.Limits limits;
  private long bytes;

  Expansion(InputFile file, ReadOptions.Limits limits) {
    this.file = file;
    this.limits = limits;
  }

  void add(long more) {
    bytes += more;
    if (bytes > limits.unpackedBytes()) {
      throw Sizes.tooLarge(file, "Unpacked, the workbook", limits.unpackedBytes());
    }
  }

  /** Counts a row that stands this many times. */
  void add(List<Value> row, int cellBytes, int times) {
    long once = (row.size() + 8L) * cellBytes;
    for (Value value : row) {
      once += value.text().length();
    }
    add(once * times);
  }

  void checkRows(String sheet, long rows) {
    if (rows > limits.rows()) {
      throw Sizes.tooManyRows(sheet, limits);
    }
  }
}
