package dev.cutoff.system.runs;

import static dev.cutoff.v1.MarketServiceGrpc.getCreateFundMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteSupervisorMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getGetApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getRestoreEntryMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateApplicantMethod;
import static dev.cutoff.v1.RunServiceGrpc.getCompareJournalsMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListGroupsMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListJournalMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListPayersMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPublishRunMethod;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterators;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.v1.FindTopUpsRequest;
import dev.cutoff.v1.FindTopUpsResponse;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.TopUpStep;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Funds, journals, kept payments and top-ups, through the API and the services. */
class MoneyIT {
  private final Site site = Site.shared();
  private final CutoffClient client = site.coordinator();

  @AfterEach
  void close() {
    client.close();
  }

  private static List<String> lines(SmallRound round, Run run) {
    return round
        .call(getListJournalMethod(), "parent: '" + run.getName() + "'")
        .getLinesList()
        .stream()
        .map(
            line ->
                (line.getPayer()
                        + " "
                        + line.getApplicant()
                        + " "
                        + line.getAmount()
                        + " "
                        + line.getAccount())
                    .strip())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "50%", "up to 50%"})
  void aRunGivesWhatTheLibrariesGiveAndKeepsAJournalThatIsSentAlong(String share) {
    MarketSpec market = RandomMarkets.withFunds(300, share, 1);
    RoundName name = Jobs.roundWith(client, market);
    RunOptions options =
        new RunOptions(
            Goal.CUTOFF,
            RunOptions.DEFAULT_TIME_LIMIT,
            new FreezeOptions(1, FreezeOptions.Order.MERIT, FreezeOptions.Unranked.AUTO));
    Run run = client.awaitEnd(client.startRun(name, "", options).getName(), any -> {});
    Jobs.assertSolvedAsLocally(client, run, market);
    assertThat(MarketChanges.between(market, client.exportMarket(name).spec()).changes()).isEmpty();

    // Enough lines for the request to be stored in chunks. Those of strangers count for nothing.
    List<JournalLine> booked =
        new ArrayList<>(
            client.outcome(run.getName()).journal().stream()
                .map(
                    line ->
                        new JournalLine(
                            line.payer(),
                            line.applicant(),
                            line.project(),
                            line.payer().equals("faculty")
                                ? BigDecimal.ZERO
                                : new BigDecimal("9000")))
                .toList());
    IntStream.range(0, 40_000)
        .forEach(
            stranger ->
                booked.add(
                    new JournalLine("faculty", "stranger " + stranger, "nowhere", BigDecimal.TEN)));
    Outcome kept =
        client.outcome(
            client
                .awaitEnd(
                    client
                        .startRunKeeping(name, "", options.withKeptPayments(true), booked)
                        .getName(),
                    any -> {})
                .getName());
    assertThat(kept.journal())
        .isEqualTo(Funding.of(kept.market(), kept.matching(), booked).journal())
        .isNotEqualTo(client.outcome(run.getName()).journal());
  }

  @Test
  void aFundGoesAndComesBackWithItsOwnerAndOnlyCoordinatorsSeeCosts() {
    SmallRound round = SmallRound.create(site, client, "");
    round.merge(
        "applicants { id: 'eve' score: '0' extra_cost: '10' attributes { key: 'Fee' value: 'home' }"
            + " choices { project: 'kelp' } }");
    assertThat(
            round.refusal(
                Status.Code.INVALID_ARGUMENT,
                getCreateFundMethod(),
                "parent: '$R' fund { id: 'x' budget: '1' share: '101%' }"))
        .contains("above 100%");
    assertThat(
            round.refusal(
                Status.Code.INVALID_ARGUMENT,
                getCreateFundMethod(),
                "parent: '$R' fund { id: 'x' budget: '1' owner: 'Nobody' }"))
        .contains("Nobody");
    round.call(
        getCreateFundMethod(),
        "parent: '$R' fund { id: 'grant' budget: '100' owner: 'Ng' applicants: 'Fee=home' account:"
            + " '77' }");
    round.call(
        getCreateFundMethod(), "parent: '$R' fund { id: 'faculty' budget: '9000' share: '60%' }");
    assertThat(
            round.refusal(
                Status.Code.INVALID_ARGUMENT,
                getCreateFundMethod(),
                "parent: '$R' fund { id: 'x' budget: '1' share: '50%' }"))
        .contains("110%");
    Run run = round.run("");
    assertThat(lines(round, run))
        .contains("faculty eve 742.35", "grant eve 100.00 77", "Ng eve 404.90");
    assertThat(round.call(getListPayersMethod(), "parent: '" + run.getName() + "'").getPayersList())
        .extracting(payer -> payer.getPayer() + " " + payer.getPaid())
        .contains("faculty 3711.75", "grant 100.00");
    assertThat(
            round
                .call(getListGroupsMethod(), "parent: '" + run.getName() + "' column: 'fee'")
                .getGroupsList())
        .extracting(group -> group.getValue() + " " + group.getPlaced())
        .containsExactly(" 4", "home 1");

    SmallRound eve = round.asApplicant("eve");
    assertThat(
            eve.call(
                    getUpdateApplicantMethod(),
                    "applicant { name: '$R/applicants/eve' extra_cost: '0' choices { project:"
                        + " 'coral' } }")
                .getExtraCost())
        .isEmpty();
    assertThat(round.call(getGetApplicantMethod(), "name: '$R/applicants/eve'").getExtraCost())
        .isEqualTo("10");

    round.call(getDeleteSupervisorMethod(), "name: '$R/supervisors/Ng' force: true");
    assertThat(round.places(round.run(""))).isEqualTo("cy=maps dee=maps");
    round.call(getRestoreEntryMethod(), "name: '$R/supervisors/Ng'");
    assertThat(round.export().getFundsList())
        .extracting(Fund::getId)
        .containsExactly("grant", "faculty");
  }

  @Test
  void aPlanKeepsPaymentsThroughAPassAndTheJournalMarksWhoDeclined() {
    SmallRound round = SmallRound.create(site, client, "plan { keep_payments: true }");
    Run first = round.run("");
    round.call(
        getPublishRunMethod(),
        "name: '"
            + first.getName()
            + "' offers { silence: ANSWER_HOLD answer_deadline { seconds: 4000000000 } }");
    round
        .asApplicant("ben")
        .call(
            OfferServiceGrpc.getAnswerOfferMethod(),
            "name: '$R/offers/ben' project: 'kelp' answer: ANSWER_DECLINE");
    assertThat(
            round.call(getListJournalMethod(), "parent: '" + first.getName() + "'").getLinesList())
        .filteredOn(line -> line.getLapse() == Lapse.LAPSE_DECLINED)
        .extracting(line -> line.getApplicant())
        .containsExactly("ben");

    round.call(getCreateFundMethod(), "parent: '$R' fund { id: 'gift' budget: '9000' }");
    Run second = round.run("");
    assertThat(second.getOptions().getKeepPayments()).isTrue();
    assertThat(lines(round, second))
        .containsExactly("Ng ana 1237.25", "Diaz cy 1237.25", "gift dee 1237.25");
    assertThat(
            round
                .call(
                    getCompareJournalsMethod(),
                    "before: '" + first.getName() + "' after: '" + second.getName() + "'")
                .getChangesList())
        .extracting(change -> change.getApplicant() + " " + change.getAfter())
        .containsExactly("ben 0.00", "dee 1237.25");
    assertThat(lines(round, round.run("afresh: true"))).allMatch(line -> line.startsWith("gift"));
  }

  @Test
  void topUpsAreStreamedAndStoreNothing() {
    SmallRound round = SmallRound.create(site, client, "");
    Run run = round.run("");
    String etag = round.get().getEtag();
    FindTopUpsResponse last =
        Iterators.getLast(
            client
                .runs()
                .findTopUps(
                    FindTopUpsRequest.newBuilder()
                        .setRun(run.getName())
                        .setAmount("1000")
                        .build()));
    assertThat(last.getDone() && last.getProven()).isTrue();
    assertThat(last.getStepsList()).extracting(TopUpStep::getPlaced).containsExactly(3, 4);
    assertThat(last.getSteps(1).getTopUpsMap()).isEqualTo(Map.of("Diaz", "560.75"));
    assertThat(round.get().getEtag()).isEqualTo(etag);
    assertThat(
            Jobs.assertRefused(
                Status.Code.INVALID_ARGUMENT,
                () ->
                    client
                        .runs()
                        .findTopUps(
                            FindTopUpsRequest.newBuilder()
                                .setRun(run.getName())
                                .setAmount("-1")
                                .build())
                        .hasNext()))
        .hasMessageContaining("above 0");
  }
}
