package dev.cutoff.files;

import dev.cutoff.core.remark.Remark;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** The input cannot be used. Nothing has been written or stored. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;
  private final int count;

  /** Takes the problems to list, and the count of all, which is larger only for a flood of them. */
  public BadInput(List<Problem> problems, int count) {
    super(problems.get(0).toString());
    this.problems = List.copyOf(problems);
    this.count = count;
  }

  public BadInput(Object file, String message) {
    this(file.toString(), 0, message);
  }

  public BadInput(String file, int row, String message) {
    this(file, row, Remark.of(message));
  }

  public BadInput(String file, int row, Remark message) {
    this(List.of(new Problem(file, row, "", message)), 1);
  }

  /** A file that the system would not read or write. */
  public static BadInput of(Object file, String action, IOException failure) {
    String reason =
        failure instanceof NoSuchFileException
            ? "it does not exist"
            : failure instanceof AccessDeniedException
                ? "permission denied"
                : failure instanceof FileAlreadyExistsException
                    ? "a file is in the way"
                    : failure instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : failure.getMessage();
    return new BadInput(
        file, "It cannot be " + action + " (" + reason + "). Check the path and its permissions.");
  }

  public List<Problem> problems() {
    return problems;
  }

  public int count() {
    return count;
  }
}
