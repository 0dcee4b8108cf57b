package dev.cutoff.platform.view;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.cutoff.round.state.Write;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RocksStateTest {
  // No four letters repeat, so compression leaves it legible.
  private static final String PERSONAL = "Quill-Zebedee-9174";

  @TempDir Path folder;

  @Test
  void aPurgeThatOneProcessOwedIsDoneByTheNext() throws IOException {
    try (RocksState state = new RocksState(folder, "test")) {
      state.apply(
          List.of(
              new Write("gone/name", ByteString.copyFromUtf8(PERSONAL)),
              new Write("kept/name", ByteString.copyFromUtf8("another"))));
    }
    try (RocksState state = new RocksState(folder, "test")) {
      state.apply(List.of(new Write("gone/", null, true), RocksState.owePurge("gone/", 7)));
    }
    assertThat(bytesOnDisk()).contains(PERSONAL);

    try (RocksState state = new RocksState(folder, "test")) {
      state.purgeOwed();
      assertThat(state.get("kept/name").toStringUtf8()).isEqualTo("another");
    }
    assertThat(bytesOnDisk()).doesNotContain(PERSONAL);
  }

  @Test
  void anIdThatBoundedAFileIsInNoFileWhileTheCacheStaysOpen() throws IOException {
    try (RocksState state = new RocksState(folder, "test")) {
      for (int erasure = 0; erasure < 5; erasure++) {
        // This purge writes a file whose last key has the id.
        state.apply(
            List.of(
                new Write("stream/" + PERSONAL, ByteString.EMPTY),
                new Write("rounds/north/" + PERSONAL, ByteString.EMPTY),
                RocksState.owePurge("other/", erasure)));
        state.purgeOwed();
        assertThat(bytesOnDisk()).contains(PERSONAL);

        state.apply(
            List.of(
                new Write("stream/", null, true),
                new Write("rounds/north/" + PERSONAL, null),
                RocksState.owePurge("stream/", erasure)));
        state.purgeOwed();

        assertThat(bytesOnDisk()).doesNotContain(PERSONAL);
      }
    }
  }

  private String bytesOnDisk() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        all.append(Files.readString(file, ISO_8859_1));
      }
    }
    return all.toString();
  }
}
