package dev.cutoff.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.events.v1.StoredMarket;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.ExportOutcomeResponse;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.Stability;
import dev.cutoff.v1.Supervisor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
  @Test
  void aMarketSurvivesTheStreamAndStorage() {
    for (int seed = 0; seed < 100; seed++) {
      Market market = RandomMarkets.of(seed, 9, 6);
      StoredMarket stored = StoredResults.encode(market);
      assertThat(StoredResults.encode(StoredResults.market(stored.toByteString())))
          .isEqualTo(stored);
      assertThat(StoredResults.encode(streamed(market, new ArrayList<>()))).isEqualTo(stored);
    }
  }

  @Test
  void aRankingLargerThanAMessageIsSplitAndJoined() {
    Market market = RandomMarkets.generated(new Recipe(Recipe.Kind.CLASSIC, 100_000, 1, 1, 1, 1));
    List<MarketPart> parts = new ArrayList<>();
    assertThat(streamed(market, parts).rankings().toArray(0))
        .isEqualTo(market.rankings().toArray(0));
    assertThat(parts)
        .allMatch(part -> part.getSerializedSize() < 600_000)
        .filteredOn(part -> part.getRankingsCount() > 0)
        .hasSizeGreaterThan(1);
  }

  @Test
  void manyRefusalsAreSplitAndJoined() {
    Ranking.Builder ranking =
        Ranking.newBuilder()
            .setProject("p")
            .addApplicants(RankedApplicant.newBuilder().setApplicant("ana"));
    IntStream.range(0, 100_000).forEach(number -> ranking.addRefused("applicant" + number));
    MarketPart whole = MarketPart.newBuilder().addRankings(ranking).build();
    List<MarketPart> parts = new ArrayList<>();
    MarketEncoder.inParts(whole, parts::add);
    assertThat(parts).allMatch(part -> part.getSerializedSize() < 600_000);
    assertThat(MarketDecoder.joined(parts).equals(whole)).isTrue();
  }

  @Test
  void anExportWithoutTheStatedMarketIsTakenAsStrict() {
    ExportOutcomeResponse.Builder rest =
        ExportOutcomeResponse.newBuilder().addAssignments(Assignment.newBuilder().setProject("p"));
    rest.getMarketBuilder()
        .addProjects(Project.newBuilder().setId("p").setCapacity(1))
        .addApplicants(
            Applicant.newBuilder().setId("ana").addChoices(Choice.newBuilder().setProject("p")));
    ExportOutcomeResponse first =
        ExportOutcomeResponse.newBuilder()
            .setRun(Run.newBuilder().setStability(Stability.STABILITY_STRONG))
            .build();
    assertThat(
            OutcomeMessages.decode(List.of(first, rest.build()).iterator())
                .allocation()
                .statedChoice(0))
        .isOne();
  }

  @Test
  void anExportKeepsDeclinesLapsesAndWhoWasRanked() {
    for (int seed = 0; seed < 50; seed++) {
      MarketSpec spec = RandomMarkets.withDeclines(seed, 7, 4);
      List<MarketPart> parts = new ArrayList<>();
      MarketEncoder.inParts(spec, parts::add);
      assertThat(new MarketDecoder(MarketDecoder.joined(parts)).market().placements())
          .isEqualTo(spec.placements());
    }
    MarketPart market =
        MarketPart.newBuilder()
            .addProjects(Project.newBuilder().setId("p").setCapacity(1))
            .addApplicants(
                Applicant.newBuilder().setId("ana").addChoices(Choice.newBuilder().setProject("p")))
            .addRankings(
                Ranking.newBuilder()
                    .setProject("p")
                    .addApplicants(RankedApplicant.newBuilder().setApplicant("ana")))
            .build();
    Outcome outcome =
        OutcomeMessages.decode(
            List.of(
                    ExportOutcomeResponse.newBuilder()
                        .setRun(Run.newBuilder().setStability(Stability.STABILITY_STRONG))
                        .build(),
                    ExportOutcomeResponse.newBuilder()
                        .setMarket(market)
                        .setStated(market)
                        .putRanked("p", 0)
                        .addAssignments(
                            Assignment.newBuilder()
                                .setApplicant("ana")
                                .setProject("p")
                                .setLapse(dev.cutoff.v1.Lapse.LAPSE_LEFT))
                        .build())
                .iterator());
    assertThat(outcome.lapses()).isEqualTo(Map.of("ana", Lapse.LEFT));
    assertThat(outcome.stated().ranked()).isEqualTo(Map.of("p", 0));
    for (Lapse lapse : Lapse.values()) {
      assertThat(OutcomeMessages.decode(dev.cutoff.v1.Lapse.valueOf("LAPSE_" + lapse)))
          .isEqualTo(lapse);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a/b", "50% + more", "Müller; Ng", "ana@uni.example"})
  void anyIdFitsInAName(String id) {
    RoundName round = new RoundName("north", "summer");
    assertThat(ChildName.parse("name", round.entry(Table.PROJECTS, id), "projects"))
        .isEqualTo(new ChildName(round.toString(), id));
  }

  @Test
  void valuesThatAreNotOfTheirTypeAreFaults() {
    MarketPart part =
        MarketPart.newBuilder()
            .addSupervisors(Supervisor.newBuilder().setId("Ng").setBudget("lots"))
            .addApplicants(
                Applicant.newBuilder()
                    .setId("ana")
                    .addChoices(Choice.newBuilder().setProject("p").setRank(-1)))
            .build();
    assertThat(new MarketDecoder(part).faults(MarketCheck::ofEntries))
        .extracting(Fault::path)
        .containsExactly("applicants[0].choices[0]", "supervisors[0].budget");
  }

  private static Market streamed(Market market, List<MarketPart> parts) {
    MarketEncoder.inParts(market.toSpec(), parts::add);
    return Frozen.of(new MarketDecoder(MarketDecoder.joined(parts)).market(), FreezeOptions.DEFAULT)
        .market();
  }
}
