package dev.cutoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.CellText;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.sheet.Sheet;
import dev.cutoff.files.sheet.Workbook;
import dev.cutoff.files.write.Folders;
import dev.cutoff.files.write.MarketFiles;
import dev.cutoff.files.write.MarketListings;
import dev.cutoff.files.write.Template;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.MarketEncoder;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A market with every field set. A new plain column is in it without a change here. */
class EveryColumnTest {
  private static final Set<String> OF_A_ROUND = Set.of("name", "etag", "position", "proposed");
  private static final List<Weighted> TEAM = List.of(new Weighted("ng", BigDecimal.TEN));

  private static final Map<String, String> LEVEL = Map.of("Level", "7");

  private final MarketSpec market = market(2);

  /** The number shows in each plain column's value. */
  private static MarketSpec market(int number) {
    return new MarketSpec(
            List.of(
                filled(
                    Columns.APPLICANTS,
                    new ApplicantSpec(
                            new Person("ada", "", ""),
                            null,
                            RankedList.strict(List.of("reef", "kelp")))
                        .withApartFrom(List.of("bo"))
                        .withAttributes(LEVEL),
                    number),
                new ApplicantSpec(
                        new Person("bo", "", ""), null, RankedList.strict(List.of("reef")))
                    .withProgramme("Maths"),
                new ApplicantSpec(
                        new Person("cy", "", ""), null, RankedList.strict(List.of("reef", "kelp")))
                    .withTeam("=The team, no. " + number)),
            List.of(
                filled(
                    Columns.PROJECTS,
                    new ProjectSpec("reef", "", 0, null, TEAM)
                        .withRules(0, List.of("Maths"))
                        .withAttributes(LEVEL),
                    number),
                new ProjectSpec("kelp", "", 1, BigDecimal.ONE, TEAM)),
            List.of(new RankingSpec("reef", RankedList.strict(List.of("ada")), List.of("bo"))),
            List.of(
                filled(Columns.SUPERVISORS, new SupervisorSpec("ng", BigDecimal.TEN), number),
                SupervisorSpec.withoutLimit("diaz")),
            List.of(
                filled(
                    Columns.LIMITS,
                    new LimitSpec(
                        "lab", BigDecimal.ONE, List.of(new Weighted("reef", BigDecimal.TEN))),
                    number),
                new LimitSpec("hard", BigDecimal.TEN, List.of())
                    .withProjects(List.of(), "Level>=1")),
            List.of(
                new PlacementSpec("ada", "kelp", PlacementSpec.Kind.HELD)
                    .withDeclined(List.of("reef")),
                new PlacementSpec("cy", "kelp", PlacementSpec.Kind.HELD)
                    .withDeclined(List.of("reef"))),
            List.of())
        .withRooms(List.of(filled(Columns.ROOMS, new RoomSpec("hall", 0, ""), number)))
        .withFunds(
            List.of(
                filled(
                    Columns.FUNDS, new FundSpec("gift", BigDecimal.ONE).withOwner("ng"), number)));
  }

  private static <T> T filled(Columns<T> columns, T bare, int number) {
    T entry = bare;
    for (Column<T> column : columns.plain()) {
      entry =
          column.set(
              entry,
              switch (column.type()) {
                case TEXT, LINE, OWN ->
                    column.heading().equals("share")
                        ? "up to " + number + "0%"
                        : "=The " + column.heading() + ", no. " + number;
                case PROSE -> "Line one\n\n- and " + number;
                case LINK -> "https://uni.example/" + number;
                case WORD -> column.words().get((number - 1) % column.words().size());
                case SELECTOR -> "Level>=" + number;
                case WHOLE -> Integer.toString(number);
                case AMOUNT, SCORE -> number + ".25";
              });
    }
    return entry;
  }

  @Test
  void everyFieldOfTheApiIsAColumnAndComesBack() {
    MarketSpec ranked =
        market.withSupervisorRankings(
            List.of(
                new SupervisorRanking("diaz", RankedList.strict(List.of("bo")), List.of("ada"))));
    MarketPart sent = MarketEncoder.whole(ranked);
    for (FieldDescriptor table : MarketPart.getDescriptor().getFields()) {
      assertThat(
              ((List<?>) sent.getField(table))
                  .stream().flatMap(entry -> ((Message) entry).getAllFields().keySet().stream()))
          .containsAll(
              table.getMessageType().getFields().stream()
                  .filter(field -> !OF_A_ROUND.contains(field.getName()))
                  .toList());
    }
    MarketDecoder decoder = new MarketDecoder(sent);
    assertThat(decoder.faults(MarketCheck::of)).isEmpty();
    assertThat(MarketEncoder.whole(decoder.market())).isEqualTo(sent);
  }

  @Test
  void everyColumnComesBackFromARoundsFilesAndAnOutcomes(@TempDir Path folder) {
    MarketFiles.write(market, folder.resolve("round"));
    Folders.write(folder, List.of(MarketFiles.workbook(market, "round.xlsx")), List.of());
    Folders.write(
        folder,
        MarketListings.of(Frozen.of(market, FreezeOptions.DEFAULT).stated()).stream()
            .map(table -> table.asCsv("stated/"))
            .toList(),
        List.of());
    for (String saved : List.of("round", "round.xlsx", "stated")) {
      assertThat(
              MarketChanges.between(
                      market, MarketReader.read(folder.resolve(saved), ReadOptions.DEFAULT).spec())
                  .changes())
          .as(saved)
          .isEmpty();
    }
  }

  @Test
  void aMergeSetsEachPlainColumnAloneAndItsDifferenceIsTold() {
    MarketSpec other = market(3);
    mergeEach(Columns.APPLICANTS, "ada", other.applicants().get(0));
    mergeEach(Columns.PROJECTS, "reef", market(1).projects().get(0).withCapacity(3));
    mergeEach(Columns.SUPERVISORS, "ng", other.supervisors().get(0));
    mergeEach(Columns.LIMITS, "lab", other.limits().get(0).withMinimum(BigDecimal.ONE));
    mergeEach(Columns.ROOMS, "hall", other.rooms().get(0));
    mergeEach(Columns.FUNDS, "gift", other.funds().get(0));
  }

  private <T> void mergeEach(Columns<T> columns, String id, T changed) {
    Table table = columns.table();
    for (Column<T> column : columns.plain()) {
      String csv =
          table.singular()
              + ","
              + column.heading()
              + "\n"
              + id
              + ",\""
              + CellText.writeProse(
                  column.of(changed).isEmpty() && !column.words().isEmpty()
                      ? column.words().get(0)
                      : column.orDefault(changed))
              + "\"\n";
      MarketSpec merged =
          MarketReader.readInto(
                  market,
                  List.of(InputFile.of(table.plural() + ".csv", csv.getBytes(UTF_8))),
                  ReadOptions.DEFAULT)
              .spec();
      assertThat(
              MarketChanges.between(market, merged).changes().stream()
                  .flatMap(change -> change.details().stream()))
          .as(csv)
          .singleElement()
          .asString()
          .startsWithIgnoringCase(column.label() + ": ");
    }
  }

  @Test
  void theTemplateHasEveryPlainColumnButThoseOfRareRules(@TempDir Path folder) {
    Folders.write(folder, List.of(Template.workbook(Template.NAME)), List.of());
    Map<String, Sheet> sheets =
        Workbook.open(InputFile.of(folder.resolve(Template.NAME)), ReadOptions.Limits.DEFAULT);
    for (Columns<?> columns :
        Columns.TABLES.stream()
            .filter(one -> one.table() != Table.ROOMS && one.table() != Table.FUNDS)
            .toList()) {
      List<String> headings = new ArrayList<>();
      sheets
          .get(columns.table().plural())
          .read(
              row ->
                  !headings.addAll(IntStream.range(0, row.width()).mapToObj(row::text).toList()));
      assertThat(headings)
          .isNotEmpty()
          .containsAll(
              columns.plain().stream()
                  .filter(column -> !column.isRule())
                  .map(Column::heading)
                  .toList());
    }
  }
}
