package dev.cutoff.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.write.MarketListings;
import dev.cutoff.files.write.OutputFile;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A small market whose files can be swapped for other spellings of the same thing. */
final class Saved {
  static final String APPLICANTS =
      "applicant,choice_1,choice_2\n"
          + "ivy@uni.example,\"Owls, bats and moths\",Café roofs\n"
          + "jo@uni.example,Café roofs,\n"
          + "kit@uni.example,Tides,\"Owls, bats and moths\"\n";
  static final String PROJECTS =
      "project,capacity,cost,supervisors\n"
          + "Café roofs,2,4000,Jäger;Oyelaran\n"
          + "\"Owls, bats and moths\",1,4000,Oyelaran\n"
          + "Tides,0,2500.75,Jäger:2;Oyelaran\n";
  static final String SUPERVISORS = "supervisor,budget\nJäger,3250.25\nOyelaran,11000\n";
  static final String RANKINGS =
      "project,applicant,rank\n"
          + "Café roofs,jo@uni.example,1\n"
          + "Café roofs,ivy@uni.example,2\n"
          + "\"Owls, bats and moths\",kit@uni.example,1\n"
          + "\"Owls, bats and moths\",ivy@uni.example,2\n";
  static final String LIMITS = "limit,maximum,projects\nVan,2.5,Café roofs:0.5;Tides\n";

  final Map<String, byte[]> files = new TreeMap<>();

  private ReadOptions options = ReadOptions.DEFAULT;

  Saved() {
    with("applicants", APPLICANTS)
        .with("projects", PROJECTS)
        .with("supervisors", SUPERVISORS)
        .with("rankings", RANKINGS)
        .with("limits", LIMITS);
  }

  Saved with(String table, String text) {
    return with(table + ".csv", text.getBytes(UTF_8));
  }

  Saved with(String name, byte[] bytes) {
    files.put(name, bytes);
    return this;
  }

  Saved without(String table) {
    files.remove(table + ".csv");
    return this;
  }

  Saved using(ReadOptions given) {
    options = given;
    return this;
  }

  Saved cells(ReadOptions.Cells cells) {
    return using(new ReadOptions(cells, null, null, ReadOptions.Limits.DEFAULT));
  }

  List<InputFile> inputs() {
    return files.entrySet().stream()
        .map(file -> InputFile.of(file.getKey(), file.getValue()))
        .toList();
  }

  ReadOptions options() {
    return options;
  }

  Saved capacity(int places) {
    return using(options.withCapacity(places));
  }

  ReadMarket read() {
    return MarketReader.read(inputs(), options);
  }

  /** Everything that bears on an outcome, as the plain form writes it. */
  String plain() {
    return plain(read().spec());
  }

  String faults() {
    return catchThrowableOfType(BadInput.class, this::read).problems().stream()
        .map(problem -> problem.placed().worded(Saved::spelt))
        .collect(joining("\n"));
  }

  static List<String> warnings(ReadMarket read) {
    return Remarks.of(read.warnings()).worded(Saved::spelt);
  }

  /** All that a remedy holds, such as {@code <column applicants.score=Average>}. */
  private static String spelt(Remedy remedy) {
    return "<"
        + Words.lower(remedy.setting())
        + " "
        + (remedy.table() == null ? "" : remedy.table().plural() + ".")
        + String.join("/", remedy.values())
        + (remedy.subject().isEmpty() ? "" : "=" + remedy.subject())
        + ">";
  }

  static String plain(MarketSpec spec) {
    return MarketListings.of(Frozen.of(spec, FreezeOptions.DEFAULT).market()).stream()
        .map(listing -> new String(bytes(listing.asCsv("")), UTF_8))
        .collect(joining());
  }

  static byte[] bytes(OutputFile file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertThatCode(() -> file.content().writeTo(bytes)).doesNotThrowAnyException();
    return bytes.toByteArray();
  }
}
