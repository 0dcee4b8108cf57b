package dev.cutoff.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever stops a write, the old files stay whole. */
class FoldersTest {
  @TempDir Path folder;

  @BeforeEach
  void writeOld() {
    Folders.write(
        folder,
        List.of(file("a.csv", "old"), file("market/b.csv", "old"), file("book.xlsx", "old")),
        List.of());
  }

  @Test
  void aFullDisk() throws IOException {
    Map<Path, String> before = contents();
    OutputFile tooMuch =
        new OutputFile(
            "book.xlsx",
            bytes -> {
              throw new IOException("No space left on device");
            });

    assertThatThrownBy(
            () ->
                Folders.write(
                    folder, List.of(file("a.csv", "new"), tooMuch), List.of("market/b.csv")))
        .hasMessageContaining("No space left on device");
    assertThat(contents()).isEqualTo(before);
  }

  /** Three old files go aside, and two drafts come in. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aFileThatIsOpenElsewhere(int failing) throws IOException {
    Files.writeString(folder.resolve("a.csv.part"), "new");
    Files.writeString(folder.resolve("book.xlsx.part"), "new");
    Map<Path, String> before = contents();
    int[] moves = {0};

    assertThatThrownBy(
            () ->
                Swap.all(
                    List.of(folder.resolve("a.csv"), folder.resolve("book.xlsx")),
                    List.of(folder.resolve("market/b.csv")),
                    ".part",
                    (from, to) -> {
                      if (++moves[0] == failing) {
                        throw new FileSystemException(
                            from.toString(), null, "it is being used by another process");
                      }
                      Files.move(from, to);
                    }))
        .hasMessageContaining("close it and try again");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aWriteThatWorksLeavesOnlyWhatIsNew() throws IOException {
    Folders.write(
        folder, List.of(file("a.csv", "new"), file("book.xlsx", "new")), List.of("market/b.csv"));

    assertThat(contents())
        .isEqualTo(Map.of(folder.resolve("a.csv"), "new", folder.resolve("book.xlsx"), "new"));
  }

  private static OutputFile file(String path, String text) {
    return new OutputFile(path, bytes -> bytes.write(text.getBytes(UTF_8)));
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file));
      }
    }
    return contents;
  }
}
