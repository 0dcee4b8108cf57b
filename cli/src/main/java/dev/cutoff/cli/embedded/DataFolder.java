package dev.cutoff.cli.embedded;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.cutoff.files.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The folder of an embedded deployment, which one process at a time may use. */
final class DataFolder implements AutoCloseable {
  private final Path root;
  private final FileChannel lock;

  DataFolder(Path root) {
    this.root = root;
    try {
      if (!Files.isDirectory(root)) {
        makePrivate(Files.createDirectories(root), "rwx------");
      }
      lock =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new BadInput(
            root, "Another Cutoff is using this folder. Stop it, or choose another with --data.");
      }
    } catch (IOException failure) {
      throw BadInput.of(root, "written", failure);
    }
  }

  Path resolve(String name) {
    return root.resolve(name);
  }

  void remove(String name) {
    delete(resolve(name));
  }

  static void delete(Path path) {
    try {
      if (Files.exists(path)) {
        MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException failure) {
      throw BadInput.of(path, "removed", failure);
    }
  }

  /** The text of a private file, made first if it is missing or no longer good. */
  String keep(String name, Predicate<String> stillGood, Supplier<String> make) {
    Path file = root.resolve(name);
    try {
      if (!Files.exists(file) || !stillGood.test(Files.readString(file).strip())) {
        Path draft = makePrivate(Files.writeString(root.resolve(name + ".new"), ""), "rw-------");
        Files.writeString(
            draft, make.get() + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      }
      return Files.readString(file).strip();
    } catch (IOException failure) {
      throw BadInput.of(file, "written", failure);
    }
  }

  private static Path makePrivate(Path path, String permissions) throws IOException {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions))
        : path;
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
