package dev.cutoff.files.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first lines of a UTF-8 file, for as long as they need no parser: they have no quotation mark,
 * so every delimiter parts two cells. Many large files have no others.
 */
final class PlainLines {
  private static final int BLOCK = 1 << 16;

  private final InputStream input;
  private final byte delimiter;
  private final int mostCells;

  /** Where the cells of the latest line start. */
  private int[] starts = new int[16];

  private int cells;

  /** Never overwritten, since rows that a reader keeps point into it. */
  private byte[] block = {};

  private int start;
  private int end;

  PlainLines(InputStream input, char delimiter, int mostCells) {
    this.input = input;
    this.delimiter = (byte) delimiter;
    this.mostCells = mostCells;
  }

  /** The next line; or null if it is not plain, is very long, or has no end. */
  @Nullable Line next() throws IOException {
    int stop = split();
    // A carriage return needs the byte after it too.
    if (stop >= end - 1) {
      readOn();
      stop = split();
    }
    int feed = stop < end - 1 && block[stop] == '\r' ? stop + 1 : stop;
    if (feed == end || block[feed] != '\n' || cells >= mostCells) {
      return null;
    }
    int[] bounds = new int[cells + 1];
    for (int cell = 0; cell < cells; cell++) {
      bounds[cell] = starts[cell];
    }
    bounds[cells] = stop + 1;
    start = feed + 1;
    return new Line(block, bounds);
  }

  /** All that {@link #next} has not given. */
  InputStream rest() {
    return new SequenceInputStream(new ByteArrayInputStream(block, start, end - start), input);
  }

  /**
   * Notes where cells start, up to a quotation mark, a control character or a protected formula,
   * and says where.
   */
  private int split() {
    byte[] bytes = block;
    byte parting = delimiter;
    int limit = end;
    starts[0] = start;
    cells = 1;
    for (int index = start; index < limit; index++) {
      byte letter = bytes[index];
      if (letter == parting) {
        if (cells == starts.length) {
          starts = Arrays.copyOf(starts, cells * 2);
        }
        starts[cells++] = index + 1;
      } else if (letter <= '\''
          && (letter == '"'
              || (letter >= 0 && letter < ' ')
              || (letter == '\'' && index > start && bytes[index - 1] == ';'))) {
        return index;
      }
    }
    return limit;
  }

  private void readOn() throws IOException {
    int kept = end - start;
    byte[] next = new byte[BLOCK];
    System.arraycopy(block, start, next, 0, kept);
    end = kept + input.readNBytes(next, kept, BLOCK - kept);
    start = 0;
    block = next;
  }
}
