package dev.cutoff.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.sheet.WorkbookTest;
import dev.cutoff.files.write.Template;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the bytes, the readers give a market that passes every check, or a list of faults. */
class FuzzTest {
  /** A longer run multiplies the seeds. */
  private static final int ROUNDS = Integer.getInteger("cutoff.fuzz", 1);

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
    for (int seed = 0; seed < 2_000 * ROUNDS; seed++) {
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
    assertThat(accepted).isBetween(100 * ROUNDS, 1_700 * ROUNDS);
  }

  @Test
  void mutatedOfficeFilesGetOnlyAdviceThatWorks() {
    for (int round = 0; round < 20 * ROUNDS; round++) {
      int seed = round;
      Random random = new Random(new SplittableRandom(seed).nextLong());
      OfficeKindsTest.kinds()
          .map(kind -> (Saved) kind.get()[1])
          .forEach(
              saved -> {
                String name =
                    List.copyOf(saved.files.keySet()).get(random.nextInt(saved.files.size()));
                saved.with(name, mutate(saved.files.get(name), random));
                if (!isAccepted(saved::read, seed) && seed % 4 == 0) {
                  AdviceTest.checkOffers(saved);
                }
              });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xls", "ods"})
  void mutatedOlderWorkbooks(String kind) throws IOException {
    byte[] whole =
        WorkbookTest.book(kind, "student,Choice 1,Choice 2/s1,A,B/s2,B,/s3,C,A", "C2:C3");
    int accepted = 0;
    for (int seed = 0; seed < 200 * ROUNDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      byte[] workbook = whole.clone();
      // A shifted byte would only break the container.
      workbook[random.nextInt(whole.length)] = (byte) random.nextInt();
      Saved saved =
          KindsTest.market("applicants", "")
              .with(
                  "applicants." + kind,
                  kind.equals("ods") ? mutateInside(whole, random, 1) : workbook);
      accepted += isAccepted(saved::read, seed) ? 1 : 0;
    }
    assertThat(accepted).isBetween(5 * ROUNDS, 199 * ROUNDS);
  }

  /** Any of these would stall a pattern or a search that looks at a cell again and again. */
  @ParameterizedTest
  @ValueSource(strings = {"A, ", "(", "1", "@", " - A", "<", "1. A; ", "'", "e.g. ", "[A] = B, "})
  void aHugeCellIsReadOrRefused(String scrap) {
    String cell = "\"" + scrap.repeat(200_000 / scrap.length()) + " x\"";
    assertThat(
            isAccepted(
                KindsTest.market(
                        "applicants", "student,Choice 1,About you/s1,A," + cell + "/s2,B," + cell)
                    ::read,
                0))
        .isTrue();
    isAccepted(
        KindsTest.market(
                "applicants", "student,Choice 1," + cell + "/s1," + cell + ",x/" + cell + ",B,y")
            ::read,
        0);
    isAccepted(
        KindsTest.market(
                "projects",
                "project,title,capacity,supervisors/A," + cell + "," + cell + "," + cell,
                "supervisors",
                "supervisor,budget/Ng," + cell)
            ::read,
        0);
  }

  @Test
  void mutatedWorkbooks() throws IOException {
    byte[] template = Saved.bytes(Template.workbook(Template.NAME));
    int accepted = 0;
    for (int seed = 0; seed < 300 * ROUNDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      byte[] workbook =
          seed % 4 == 0 ? mutate(template, random) : mutateInside(template, random, 8);
      accepted +=
          isAccepted(
                  () ->
                      MarketReader.read(
                          List.of(InputFile.of(Template.NAME, workbook)), ReadOptions.DEFAULT),
                  seed)
              ? 1
              : 0;
    }
    assertThat(accepted).isBetween(10 * ROUNDS, 275 * ROUNDS);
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

  /** Half the time only a text or an attribute changes, so that the part still parses. */
  private static byte[] mutateXml(byte[] part, Random random) {
    String xml = new String(part, UTF_8);
    List<MatchResult> values =
        Pattern.compile("(?<=>)[^<]+|(?<==['\"])[^'\"]+").matcher(xml).results().toList();
    if (values.isEmpty() || random.nextBoolean()) {
      return mutate(part, random);
    }
    MatchResult value = values.get(random.nextInt(values.size()));
    return (xml.substring(0, value.start())
            + SCRAPS.get(random.nextInt(SCRAPS.size()))
            + xml.substring(value.end()))
        .getBytes(UTF_8);
  }

  private static byte[] mutateInside(byte[] workbook, Random random, int rarity)
      throws IOException {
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
        zip.write(random.nextInt(rarity) == 0 ? mutateXml(content, random) : content);
      }
    }
    return bytes.toByteArray();
  }
}
