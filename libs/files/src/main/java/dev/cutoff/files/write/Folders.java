package dev.cutoff.files.write;

import static java.util.Objects.requireNonNull;

import dev.cutoff.files.BadInput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Writes a set of files so that a failure on the way, such as a full disk, spoils no old one. */
public final class Folders {
  private Folders() {}

  /** Refuses a path that cannot become a folder to write in. It creates nothing. */
  public static void checkWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInput(
          folder,
          "It cannot be written, because "
              + existing
              + " is "
              + (Files.isDirectory(existing) ? "read-only" : "a file")
              + ". Choose another folder.");
    }
  }

  /** The same, and refuses a folder that already holds any of these names. */
  public static void checkFree(Path folder, List<String> names) {
    checkWritable(folder);
    for (String name : names) {
      if (Files.exists(folder.resolve(name))) {
        throw new BadInput(
            folder.resolve(name),
            "It exists already and would be overwritten. Choose another folder.");
      }
    }
  }

  /**
   * Writes all the files under other names first, and only then moves them into place.
   *
   * @param outdated paths to remove unless they are written anew
   */
  public static void write(Path folder, List<OutputFile> files, List<String> outdated) {
    String suffix = "." + ProcessHandle.current().pid() + ".part";
    try {
      try {
        CompletableFuture.allOf(
                files.stream()
                    .map(
                        file ->
                            CompletableFuture.runAsync(
                                () -> draft(file, folder.resolve(file.path() + suffix))))
                    .toArray(CompletableFuture<?>[]::new))
            .join();
        for (String path : outdated) {
          Files.deleteIfExists(folder.resolve(path));
        }
        for (OutputFile file : files) {
          Files.move(
              folder.resolve(file.path() + suffix),
              folder.resolve(file.path()),
              StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        for (OutputFile file : files) {
          Files.deleteIfExists(folder.resolve(file.path() + suffix));
        }
      }
    } catch (IOException failure) {
      throw BadInput.of(folder, "written", failure);
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw failure.getCause() instanceof UncheckedIOException unwritable
          ? BadInput.of(folder, "written", requireNonNull(unwritable.getCause()))
          : failure;
    }
  }

  private static void draft(OutputFile file, Path path) {
    try {
      Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
      try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16)) {
        file.content().writeTo(bytes);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
