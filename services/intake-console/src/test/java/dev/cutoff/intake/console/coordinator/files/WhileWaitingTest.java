package dev.cutoff.intake.console.coordinator.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WhileWaitingTest {
  private final EmbeddedChannel connection = new EmbeddedChannel();

  @Test
  void aReadingEndsWhenItsCallerLeavesAndTheThreadGoesOnClean() {
    List<String> reached = new ArrayList<>();

    assertThatThrownBy(
            () ->
                new WhileWaiting(connection)
                    .get(
                        () -> {
                          reached.add("start");
                          connection.close();
                          MarketReader.readInto(
                              MarketSpec.EMPTY,
                              List.of(
                                  InputFile.of(
                                      "projects.csv", "project,capacity\nA,1\n".getBytes(UTF_8))),
                              ReadOptions.DEFAULT);
                          return reached.add("end");
                        }))
        .hasMessageContaining("given up");

    assertThat(reached).containsExactly("start");
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void aCallerWhoStaysGetsTheResultOrTheFault() {
    assertThat(new WhileWaiting(connection).get(() -> "read")).isEqualTo("read");
    assertThatThrownBy(
            () ->
                new WhileWaiting(connection)
                    .get(() -> MarketReader.read(List.of(), ReadOptions.DEFAULT)))
        .isInstanceOf(BadInput.class);
  }
}
