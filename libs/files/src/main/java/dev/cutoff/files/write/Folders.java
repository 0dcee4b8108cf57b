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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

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
   * Writes all the files under other names first, and only then moves them into place: all, or
   * none.
   *
   * @param outdated paths to remove unless they are written anew
   */
  public static void write(Path folder, List<OutputFile> files, List<String> outdated) {
    String suffix = "." + ProcessHandle.current().pid() + ".part";
    try {
      try {
        draftAll(files, file -> folder.resolve(file.path() + suffix));
        Swap.all(
            files.stream().map(file -> folder.resolve(file.path())).toList(),
            outdated.stream().map(folder::resolve).toList(),
            suffix,
            (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
      } finally {
        for (OutputFile file : files) {
          Files.deleteIfExists(folder.resolve(file.path() + suffix));
        }
      }
    } catch (IOException failure) {
      throw unwritten(folder, failure);
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw failure.getCause() instanceof UncheckedIOException unwritable
          ? unwritten(folder, requireNonNull(unwritable.getCause()))
          : failure;
    }
  }

  private static BadInput unwritten(Path folder, IOException failure) {
    return new BadInput(
        folder,
        "It cannot be written ("
            + Swap.reason(failure)
            + "), and what it held is unchanged. Check that the disk has room, and that you may"
            + " write there.");
  }

  /** One on each core, begun in their order. It returns or throws only once all have ended. */
  private static void draftAll(List<OutputFile> files, Function<OutputFile, Path> place) {
    Map<OutputFile.Content, List<Path>> paths = new LinkedHashMap<>();
    for (OutputFile file : files) {
      paths.computeIfAbsent(file.content(), first -> new ArrayList<>()).add(place.apply(file));
    }
    ExecutorService cores =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      CompletableFuture.allOf(
              paths.entrySet().stream()
                  .map(
                      same ->
                          CompletableFuture.runAsync(
                              () -> draft(same.getKey(), same.getValue()), cores))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } finally {
      cores.shutdown();
    }
  }

  /** A content that several files share is produced once, and copied. */
  private static void draft(OutputFile.Content content, List<Path> paths) {
    try {
      for (Path path : paths) {
        Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
      }
      Path first = paths.get(0);
      try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(first), 1 << 16)) {
        content.writeTo(bytes);
      }
      for (Path copy : paths.subList(1, paths.size())) {
        Files.copy(first, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Writes the files as one zip archive, and leaves the stream open. */
  static void zip(List<OutputFile> files, OutputStream bytes) throws IOException {
    ZipOutputStream archive = new ZipOutputStream(bytes);
    for (OutputFile file : files) {
      archive.putNextEntry(new ZipEntry(file.path()));
      file.content().writeTo(archive);
    }
    archive.finish();
  }
}
