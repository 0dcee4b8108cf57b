package dev.cutoff.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A file on disk or an upload. It can be read more than once. */
public record InputFile(String name, long size, Opener content) {
  /** Opens the bytes from their start. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }

  public static InputFile of(Path path) {
    try {
      return new InputFile(
          String.valueOf(path.getFileName()), Files.size(path), () -> Files.newInputStream(path));
    } catch (IOException failure) {
      throw BadInput.of(path, "read", failure);
    }
  }

  public static InputFile of(String name, byte[] bytes) {
    return new InputFile(name, bytes.length, () -> new ByteArrayInputStream(bytes));
  }

  /** The files of a folder, or the one file at the path. */
  public static List<InputFile> allAt(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(of(path));
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.filter(Files::isRegularFile).sorted().map(InputFile::of).toList();
    } catch (IOException failure) {
      throw BadInput.of(path, "read", failure);
    }
  }

  /** The first bytes. */
  public byte[] head(int most) {
    try (InputStream bytes = content.open()) {
      return bytes.readNBytes(most);
    } catch (IOException failure) {
      throw BadInput.of(name, "read", failure);
    }
  }
}
