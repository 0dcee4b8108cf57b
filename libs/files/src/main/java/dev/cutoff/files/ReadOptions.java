package dev.cutoff.files;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles what the files leave open. Null means to tell from the files, or to ask.
 *
 * @param encoding of text files that are neither UTF-8 nor marked as Unicode
 * @param strict whether a warning is a fault
 * @param capacity of each project for which the files give none. With it, a file of choices needs
 *     no table of projects.
 * @param kept the headings of applicants' columns to keep as attributes, though no rule names them
 */
public record ReadOptions(
    @Nullable Cells cells,
    @Nullable DecimalMark decimal,
    @Nullable Charset encoding,
    Limits limits,
    Corrections corrections,
    boolean strict,
    @Nullable Integer capacity,
    List<String> kept) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, null, null, Limits.DEFAULT);

  public ReadOptions {
    kept = List.copyOf(kept);
    if (capacity != null && capacity < 0) {
      throw new BadInput("The capacity", capacity + " is not a number of places. Use 0 or more.");
    }
  }

  /** With no capacity. */
  public ReadOptions(
      @Nullable Cells cells,
      @Nullable DecimalMark decimal,
      @Nullable Charset encoding,
      Limits limits,
      Corrections corrections,
      boolean strict) {
    this(cells, decimal, encoding, limits, corrections, strict, null, List.of());
  }

  /** With no corrections, and not strict. */
  public ReadOptions(
      @Nullable Cells cells,
      @Nullable DecimalMark decimal,
      @Nullable Charset encoding,
      Limits limits) {
    this(cells, decimal, encoding, limits, Corrections.NONE, false);
  }

  public ReadOptions withCapacity(@Nullable Integer places) {
    return new ReadOptions(cells, decimal, encoding, limits, corrections, strict, places, kept);
  }

  public ReadOptions keeping(List<String> headings) {
    return new ReadOptions(
        cells, decimal, encoding, limits, corrections, strict, capacity, headings);
  }

  /** What the cells of a grid hold. */
  public enum Cells {
    /** Low is good. */
    RANKS,
    /** High is good, and 0 is unacceptable. */
    SCORES
  }

  /** What parts the whole from the fraction. The other mark groups thousands. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /**
   * The most that is read. All are checked before a file's content is held in memory.
   *
   * @param textBytes of one CSV file
   * @param workbookBytes of one workbook, as stored
   * @param unpackedBytes of one workbook, once unzipped, and again with every repeated cell and
   *     text written out
   * @param rows of one table
   */
  public record Limits(long textBytes, long workbookBytes, long unpackedBytes, int rows) {
    public static final Limits DEFAULT = new Limits(512L << 20, 32L << 20, 256L << 20, 20_000_000);
  }
}
