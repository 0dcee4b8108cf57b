package dev.cutoff.files.sheet;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;

/** The refusals of files that pass a limit. */
final class Sizes {
  static final int MOST_COLUMNS = 16_384;

  private Sizes() {}

  static void checkColumns(String name, int row, long columns) {
    if (columns > MOST_COLUMNS) {
      throw new BadInput(name, row, "It has more than " + MOST_COLUMNS + " columns. Remove some.");
    }
  }

  static BadInput tooLarge(InputFile file, String subject, long limit) {
    return new BadInput(
        file.name(),
        subject
            + " is larger than the limit of "
            + (limit >> 20)
            + " MB. Remove what is not needed; a large table is best saved as CSV"
            + " files.");
  }

  static BadInput tooManyRows(String name, ReadOptions.Limits limits) {
    return new BadInput(
        name,
        "It has more than the limit of "
            + limits.rows()
            + " rows. Remove empty rows, or split the table.");
  }
}
