package dev.cutoff.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.write.Template;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;

/** Whatever the bytes, the readers give a market that passes every check, or a list of faults. */
class FuzzTest {
  private static final List<String> SCRAPS =
      List.of(
          ",",
          ";",
          "\"",
          "\n",
          "\r\n",
          "\t",
          ":",
          "'",
          "-1",
          "0",
          "1e400",
          "99999999999999999999",
          "1.000",
          "€",
          "[",
          "]",
          "\u0000",
          "\ufeff",
          "\u200d",
          "N/A",
          "Total",
          "choice_9",
          "rank",
          "score",
          "project",
          "Timestamp",
          "31/12/2026",
          "Tides",
          " ",
          "1st");

  @Test
  void mutatedTextFiles() {
    List<Object[]> spellings = SpellingsTest.spellings().map(Arguments::get).toList();
    int accepted = 0;
    for (int seed = 0; seed < 6_000; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Object[] spelling = spellings.get(random.nextInt(spellings.size()));
      Saved saved =
          new Saved()
              .with((String) spelling[0], (String) spelling[1])
              .cells(random.nextInt(4) == 0 ? ReadOptions.Cells.SCORES : null);
      String name =
          random.nextBoolean()
              ? spelling[0] + ".csv"
              : List.copyOf(saved.files.keySet()).get(random.nextInt(saved.files.size()));
      accepted +=
          isAccepted(saved.with(name, mutate(saved.files.get(name), random))::read, seed) ? 1 : 0;
    }
    assertThat(accepted).isBetween(300, 5_000);
  }

  @Test
  void mutatedWorkbooks() throws IOException {
    byte[] template = Saved.bytes(Template.workbook(Template.NAME));
    int accepted = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      byte[] workbook = seed % 4 == 0 ? mutate(template, random) : mutateInside(template, random);
      accepted +=
          isAccepted(
                  () ->
                      MarketReader.read(
                          List.of(InputFile.of(Template.NAME, workbook)), ReadOptions.DEFAULT),
                  seed)
              ? 1
              : 0;
    }
    assertThat(accepted).isBetween(20, 550);
  }

  private static boolean isAccepted(Supplier<ReadMarket> read, int seed) {
    try {
      MarketSpec spec = read.get().spec();
      assertThat(MarketCheck.of(spec)).as("seed %d", seed).isEmpty();
      assertThat(Saved.plain(spec)).isNotEmpty();
      return true;
    } catch (BadInput refusal) {
      assertThat(refusal.problems())
          .allMatch(
              problem ->
                  !problem.file().isEmpty()
                      && problem.message().matches("(?s).*[.?]")
                      && !problem.message().contains("Exception"));
      return false;
    } catch (RuntimeException crash) {
      throw new AssertionError("seed " + seed, crash);
    }
  }

  private static byte[] mutate(byte[] original, Random random) {
    StringBuilder bytes = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
    for (int edit = random.nextInt(3); edit >= 0 && bytes.length() > 0; edit--) {
      int start = random.nextInt(bytes.length());
      String scrap =
          random.nextInt(10) == 0
              ? String.valueOf((char) random.nextInt(256))
              : new String(
                  SCRAPS.get(random.nextInt(SCRAPS.size())).getBytes(UTF_8),
                  StandardCharsets.ISO_8859_1);
      bytes.replace(
          start,
          start + (random.nextBoolean() ? 0 : random.nextInt(12)),
          random.nextInt(4) == 0 ? "" : scrap);
    }
    return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] mutateInside(byte[] workbook, Random random) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.apache.commons.compress.archivers.zip.ZipFile parts =
            org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setByteArray(workbook)
                .get();
        ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (org.apache.commons.compress.archivers.zip.ZipArchiveEntry part :
          Collections.list(parts.getEntries())) {
        byte[] content = parts.getInputStream(part).readAllBytes();
        zip.putNextEntry(new ZipEntry(part.getName()));
        zip.write(random.nextInt(8) == 0 ? mutate(content, random) : content);
      }
    }
    return bytes.toByteArray();
  }
}
