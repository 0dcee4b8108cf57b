package dev.cutoff.files.write;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.files.BadInput;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Puts drafts in the place of old files, and the old ones back if any of them will not give way.
 */
final class Swap {
  private static final String OLD = ".old";

  /** Renames a file. */
  @FunctionalInterface
  interface Mover {
    void move(Path from, Path to) throws IOException;
  }

  private record Move(Path from, Path to) {}

  private Swap() {}

  /** Each target's draft has the suffix. The outdated files go, with nothing in their place. */
  static void all(List<Path> targets, List<Path> outdated, String suffix, Mover mover)
      throws IOException {
    List<Move> aside =
        Stream.concat(targets.stream(), outdated.stream())
            .distinct()
            .filter(path -> Files.exists(path, LinkOption.NOFOLLOW_LINKS))
            .map(path -> new Move(path, sibling(path, suffix + OLD)))
            .toList();
    for (Move move : aside) {
      if (Files.isDirectory(move.from)) {
        throw new BadInput(
            move.from,
            "A folder of this name is in the way, so nothing was changed. Move it elsewhere.");
      }
    }
    Deque<Move> done = new ArrayDeque<>();
    for (Move move :
        Stream.concat(
                aside.stream(), targets.stream().map(path -> new Move(sibling(path, suffix), path)))
            .toList()) {
      try {
        mover.move(move.from, move.to);
        done.push(move);
      } catch (IOException failure) {
        for (Move back : done) {
          mover.move(back.to, back.from);
        }
        throw new BadInput(
            aside.contains(move) ? move.from : move.to,
            "It cannot be replaced ("
                + reason(failure)
                + "), so nothing was changed. If it is open in a spreadsheet program, close it and"
                + " try again.");
      }
    }
    for (Move move : aside) {
      Files.deleteIfExists(move.to);
    }
  }

  static String reason(IOException failure) {
    return failure instanceof FileSystemException system
        ? requireNonNullElse(system.getReason(), "permission denied").strip()
        : String.valueOf(failure.getMessage());
  }

  private static Path sibling(Path path, String suffix) {
    return path.resolveSibling(path.getFileName() + suffix);
  }
}
