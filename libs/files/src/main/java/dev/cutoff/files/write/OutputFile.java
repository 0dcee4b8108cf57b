package dev.cutoff.files.write;

import java.io.IOException;
import java.io.OutputStream;

/** A file to be written, by its path inside an outcome or a market. */
public record OutputFile(String path, Content content) {
  /** Writes the bytes, and leaves the stream open. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream bytes) throws IOException;
  }
}
