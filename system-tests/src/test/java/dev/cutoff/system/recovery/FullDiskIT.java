package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** {@code serve} on a small disk of its own, in a mount namespace that ends with the test. */
class FullDiskIT {
  private static final int MB = 1 << 20;

  @Test
  void itWarnsThenRefusesThenSaysWhyItEndsAndHasLostNothing() throws Exception {
    Path mount = Site.scratchFolder();
    String mounting = "mount -t tmpfs -o size=300m tmpfs " + mount;
    assumeTrue(
        canRun("unshare", "--mount", "sh", "-c", mounting), "No mount namespace can be made");
    try (Program holder =
        new Program(
            Map.of(),
            List.of(
                "unshare",
                "--mount",
                "sh",
                "-c",
                mounting + " && echo mounted && exec sleep 600"))) {
      holder.awaitLine("(mounted)");
      Path disk = Path.of("/proc/" + holder.pid() + "/root" + mount);
      List<String> command =
          List.of(
              "nsenter",
              "--mount",
              "--target",
              Long.toString(holder.pid()),
              Site.ROOT.resolve("bin/cutoff").toAbsolutePath().toString(),
              "serve",
              "--data",
              mount + "/data",
              "--port",
              "0",
              "--http-port",
              "0");
      Map<String, String> quick = Map.of("CUTOFF_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

      try (Program serve = new Program(quick, command);
          CutoffClient client = connect(serve, disk)) {
        client.openRound("kept");
        RoundName erased = client.openRound("erased");
        leave(disk, 100 * MB);
        serve.awaitLine("(Changes will be refused below 60 MB)");
        leave(disk, 30 * MB);
        serve.awaitLine("(Changes are refused)");

        assertThat(
                Jobs.assertRefused(
                    Status.Code.RESOURCE_EXHAUSTED, () -> client.openRound("refused")))
            .hasMessageContaining("disk is nearly full")
            .matches(ErrorReason.DISK_FULL::isOf);
        client
            .rounds()
            .deleteRound(DeleteRoundRequest.newBuilder().setName(erased.toString()).build());

        leave(disk, 0);
        keepWriting(serve, client);
        assertThat(serve.awaitLine("(Cutoff stops.*)"))
            .contains("is full", "nothing that was saved is lost");
        serve.expect(3);
      }

      Files.delete(disk.resolve("filler"));
      try (Program serve = new Program(quick, command);
          CutoffClient client = connect(serve, disk)) {
        assertThat(
                client
                    .rounds()
                    .listRounds(
                        ListRoundsRequest.newBuilder().setParent("universities/local").build())
                    .getRoundsList())
            .extracting(Round::getName)
            .containsExactly("universities/local/rounds/kept");
      }
    }
  }

  private static void keepWriting(Program serve, CutoffClient client) {
    CompletableFuture.runAsync(
        () -> {
          // These are never refused, and soon need a block that the disk does not have.
          while (serve.isAlive()) {
            client
                .access()
                .addColleague(
                    AddColleagueRequest.newBuilder()
                        .setParent("universities/local")
                        .setSubject(Site.newId())
                        .build());
          }
        });
  }

  private static CutoffClient connect(Program serve, Path disk) throws IOException {
    return CutoffClient.plaintext(
        serve.awaitLine("ready at (\\S+)\\. "),
        Files.readString(disk.resolve("data/token")).strip());
  }

  /** Another program fills the disk. */
  private static void leave(Path disk, long bytes) {
    try (OutputStream filler =
        Files.newOutputStream(
            disk.resolve("filler"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      while (disk.toFile().getUsableSpace() > bytes) {
        filler.write(new byte[MB]);
      }
    } catch (IOException full) {
      assertThat(full).hasMessageContaining("No space");
    }
  }

  private static boolean canRun(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException missing) {
      return false;
    }
  }
}
