package dev.cutoff.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.files.internal.InnerFormulas;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Writes CSV in UTF-8 straight into a buffer of bytes. An outcome has millions of short cells, and
 * passing them through a writer and its encoder takes several times as long.
 */
final class CsvOutput {
  private final OutputStream target;
  private byte[] buffer = new byte[1 << 16];
  private int size;

  CsvOutput(OutputStream target) {
    this.target = target;
  }

  void write(String[] cells) {
    for (int column = 0; column < cells.length; column++) {
      append(cells[column], column == 0);
      buffer[size++] = (byte) (column + 1 < cells.length ? ',' : '\n');
    }
  }

  /** Encodes each of the texts once, however many rows have it. */
  void write(CodedRows rows) {
    byte[][] encoded = new byte[rows.count()][];
    Arrays.setAll(encoded, code -> encode(rows.text().apply(code), code < rows.leading()));
    long[] packed = Arrays.stream(encoded).mapToLong(CsvOutput::pack).toArray();
    rows.codes().accept(codes -> write(codes, encoded, packed));
  }

  private void write(int[] codes, byte[][] encoded, long[] packed) {
    makeRoom(codes.length * (Long.BYTES + 1));
    byte[] bytes = buffer;
    int at = size;
    for (int code : codes) {
      long rest = packed[code];
      if (rest == 0) {
        writeUnpacked(codes, encoded);
        return;
      }
      for (; rest != 0; rest >>>= 8) {
        bytes[at++] = (byte) rest;
      }
      bytes[at++] = ',';
    }
    bytes[at - 1] = '\n';
    size = at;
  }

  private void writeUnpacked(int[] codes, byte[][] encoded) {
    for (int code : codes) {
      append(encoded[code]);
      buffer[size++] = ',';
    }
    buffer[size - 1] = '\n';
  }

  /** A short cell as one number, which is fetched with one cache miss; 0 if it does not fit. */
  private static long pack(byte[] cell) {
    long packed = 0;
    for (int index = cell.length - 1; index >= 0; index--) {
      if (index >= Long.BYTES || cell[index] == 0) {
        return 0;
      }
      packed = (packed << 8) | Byte.toUnsignedLong(cell[index]);
    }
    return packed;
  }

  /** Hands over what is in the buffer. */
  void flush() {
    try {
      target.write(buffer, 0, size);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    size = 0;
  }

  private void append(String cell, boolean startsRow) {
    int length = cell.length();
    makeRoom(length);
    byte[] bytes = buffer;
    int start = size;
    for (int index = 0; index < length; index++) {
      char letter = cell.charAt(index);
      if (letter > '~' || (letter <= ',' && letter != ' ') || letter == ';') {
        append(encode(cell, startsRow));
        return;
      }
      bytes[start + index] = (byte) letter;
    }
    size = start + length;
  }

  private void append(byte[] cell) {
    makeRoom(cell.length);
    System.arraycopy(cell, 0, buffer, size, cell.length);
    size += cell.length;
  }

  /** For a cell, and the sign after it. */
  private void makeRoom(int length) {
    if (length >= buffer.length - size) {
      flush();
      buffer = length < buffer.length ? buffer : new byte[length + 1];
    }
  }

  /** As RFC 4180 has it. Some programs would also skip a row that starts with a bare "#". */
  private static byte[] encode(String cell, boolean startsRow) {
    boolean quoted = startsRow && cell.startsWith("#");
    boolean breaks = false;
    for (int index = 0; index < cell.length(); index++) {
      char letter = cell.charAt(index);
      quoted |= letter == ',' || letter == '"' || letter == '\n' || letter == '\r';
      breaks |= letter == ';' || letter == '\n' || letter == '\r';
    }
    String safe = breaks ? InnerFormulas.protect(cell) : cell;
    return (quoted || safe.length() > cell.length() ? ChoiceCells.quoted(safe) : cell)
        .getBytes(UTF_8);
  }
}
