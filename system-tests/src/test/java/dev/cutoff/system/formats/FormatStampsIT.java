package dev.cutoff.system.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.events.v1.Event;
import dev.cutoff.files.write.OutcomeFiles;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.log.Formats;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.system.TiedRounds;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.RemoveColleagueRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.University;
import dev.cutoff.v1.UpdateUniversityRequest;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** What this build writes to the event topic. */
class FormatStampsIT {
  private Cluster cluster;
  private Kafka kafka;
  private Site site;
  private CutoffClient client;
  private Features features;

  /**
   * Not in the fields: a disabled test gets an instance too, and nothing would stop its cluster.
   */
  @BeforeEach
  void start() {
    cluster = new Cluster();
    kafka = Kafka.connect(cluster.settings);
    site = cluster.intake();
    client = site.coordinator();
    features = new Features(cluster, site, client);
    cluster.startSolvers();
    cluster.start("milp", Map.of());
  }

  @AfterEach
  void stop() {
    client.close();
    kafka.close();
    cluster.close();
  }

  @Test
  void onlyWhatIsNewNeedsTheSecondFormat() {
    RoundName round = Jobs.roundWith(client, TiedRounds.generated(30));
    assertThat(Jobs.finish(client, round, Goal.LARGEST).getState())
        .isEqualTo(RunState.RUN_STATE_SUCCEEDED);
    MarketSpec large = Jobs.generated(Recipe.Kind.CLASSIC, 8_000, 1);
    client.importMarket(round, large);
    assertThat(events(round))
        .anyMatch(Event::hasOversize)
        .allMatch(event -> event.getFormat() == 1);

    RankingSpec refusal =
        new RankingSpec(
            large.projects().get(0).id(),
            RankedList.EMPTY,
            List.of(large.applicants().get(0).id()));
    client.importMarket(
        round,
        new MarketSpec(
            large.applicants(),
            large.projects(),
            Stream.concat(
                    Stream.of(refusal),
                    large.rankings().stream()
                        .filter(other -> !other.project().equals(refusal.project())))
                .toList(),
            large.supervisors(),
            large.limits()));
    Run last = features.useTiesAndRules(round);
    assertThat(events(round))
        .filteredOn(event -> event.getFormat() == 2)
        .extracting(Event::getChangeCase)
        .containsExactly(
            Event.ChangeCase.OVERSIZE,
            Event.ChangeCase.MARKET_IMPORTED,
            Event.ChangeCase.ENTRY_SAVED,
            Event.ChangeCase.MARKET_IMPORTED,
            Event.ChangeCase.ENTRY_SAVED,
            Event.ChangeCase.RUN_REQUESTED,
            Event.ChangeCase.RUN_REQUESTED,
            Event.ChangeCase.SEARCH_FINISHED,
            Event.ChangeCase.MARKET_IMPORTED,
            Event.ChangeCase.RUN_REQUESTED,
            Event.ChangeCase.ENTRY_SAVED,
            Event.ChangeCase.RUN_REQUESTED,
            Event.ChangeCase.MATCHING_FOUND,
            Event.ChangeCase.SEARCH_FINISHED);
    int before = events(round).size();
    features.useStages(round);
    assertThat(events(round).stream().skip(before))
        .filteredOn(event -> event.getFormat() == 1)
        .extracting(Event::getChangeCase)
        .containsExactly(Event.ChangeCase.ENTRY_DELETED);
    int staged = events(round).size();
    features.useOffersAndMail(last, round);
    assertThat(events(round).stream().skip(staged))
        .allMatch(event -> event.getFormat() == (event.hasAnswerGiven() ? 3 : 2))
        .extracting(Event::getChangeCase)
        .contains(
            Event.ChangeCase.ANSWER_GIVEN,
            Event.ChangeCase.MAIL_REQUESTED,
            Event.ChangeCase.MAIL_STOPPED,
            Event.ChangeCase.MAIL_TURN_NOTED,
            Event.ChangeCase.MAIL_NOTED);
  }

  @Test
  void eachPartOfAStagedRoundNeedsTheSecondFormatByItself() {
    SmallRound round = SmallRound.create(site, client, "");
    round.publish(round.run(""));
    round.call(MarketServiceGrpc.getDeleteApplicantMethod(), "name: '$R/applicants/dee'");
    assertThat(events(round.name())).allMatch(event -> event.getFormat() == 1);
    List<Runnable> changes = new ArrayList<>();
    changes.add(
        () -> round.call(MarketServiceGrpc.getRestoreEntryMethod(), "name: '$R/applicants/dee'"));
    changes.add(
        () ->
            round.call(
                RunServiceGrpc.getPublishRunMethod(), "name: '$R/runs/1' overrides: '$R/runs/1'"));
    for (String entry :
        List.of(
            "projects { id: 'a' proposed: true }",
            "projects { id: 'b' description: 'Dive.' }",
            "projects { id: 'c' url: 'https://uni.example' }",
            "applicants { id: 'd' statement: 'Hello' }",
            "supervisors { id: 'e' budget: '1' display_name: 'Dr Roy' }",
            "supervisors { id: 'f' budget: '1' email: 'roy@uni.example' }")) {
      changes.add(() -> round.merge(entry));
    }
    changes.add(
        () ->
            round.call(
                MarketServiceGrpc.getUpdateApplicantMethod(),
                "applicant { name: '$R/applicants/cy' statement: 'Hello' }"));
    changes.add(() -> round.set("stage: ROUND_STAGE_CHOICES"));
    int before = events(round.name()).size();
    changes.forEach(Runnable::run);
    assertThat(events(round.name()).stream().skip(before))
        .hasSameSizeAs(changes)
        .allMatch(event -> event.getFormat() == 2);
    assertThat(events(SmallRound.create(site, client, "plan { currency: 'EUR' }").name()))
        .extracting(Event::getFormat)
        .containsExactly(2, 1);
  }

  @Test
  void signInAndColleaguesNeedTheSecondFormat() {
    OpenIdProvider discovered =
        OpenIdProvider.newBuilder()
            .setIssuer("https://login.uni.example")
            .setAudience("api")
            .build();
    OpenIdProvider released =
        discovered.toBuilder().setJwksUri("https://login.uni.example/keys").build();
    String name = RoundName.universityName(Site.UNIVERSITY);
    try (CutoffClient operator = site.operator()) {
      for (OpenIdProvider provider :
          List.of(released, discovered, released.toBuilder().setClientId("console").build())) {
        operator
            .access()
            .updateUniversity(
                UpdateUniversityRequest.newBuilder()
                    .setUniversity(University.newBuilder().setName(name).setOpenId(provider))
                    .build());
      }
    }
    client
        .access()
        .addColleague(AddColleagueRequest.newBuilder().setParent(name).setSubject("kim").build());
    client
        .access()
        .removeColleague(
            RemoveColleagueRequest.newBuilder().setParent(name).setSubject("kim").build());
    assertThat(
            cluster.records(kafka, Topics.EVENTS).stream()
                .map(record -> Payloads.eventIn(record.value()).getFormat()))
        .containsExactly(1, 1, 2, 2, 2, 2);
  }

  @Test
  void onlyFactsAndNarrowImportsNeedTheThirdFormat() {
    RoundName round = client.openRound("facts");
    features.useFacts(round, features.useTiesAndRules(round));
    assertThat(events(round))
        .filteredOn(event -> event.getFormat() == 3)
        .extracting(Event::getChangeCase)
        .containsOnly(
            Event.ChangeCase.MARKET_IMPORTED,
            Event.ChangeCase.ANSWER_GIVEN,
            Event.ChangeCase.ANSWER_SET_ASIDE,
            Event.ChangeCase.ENTRY_WITHDRAWN,
            Event.ChangeCase.ENTRY_REINSTATED,
            Event.ChangeCase.RUN_REQUESTED,
            Event.ChangeCase.PASS_PUBLISHED);
  }

  @Test
  void everyRuleAboutPeopleNeedsTheThirdFormat() {
    RoundName round = client.openRound("people");
    features.useRulesAboutPeople(round);
    assertThat(events(round))
        .filteredOn(event -> !event.hasRoundCreated())
        .hasSizeGreaterThan(3)
        .filteredOn(event -> !event.hasRuleApplied())
        .allMatch(event -> event.getFormat() == 3);
  }

  @Test
  void theFeedAndTheRecordOfAccessStopNoEarlierRelease() {
    RoundName round = client.openRound("tenancy");
    Jobs.export(client, round);
    Jobs.changes(client, RoundName.universityName(Site.UNIVERSITY), "");
    assertThat(allEvents())
        .anyMatch(Event::hasAccessNoted)
        .anyMatch(Event::hasFeedExtended)
        .allMatch(event -> event.getFormat() == 1);

    features.useTenancy(round);

    assertThat(allEvents())
        .filteredOn(event -> event.getFormat() == 3)
        .extracting(Event::getChangeCase)
        .containsOnly(
            Event.ChangeCase.ROUND_UPDATED,
            Event.ChangeCase.UNIVERSITY_SAVED,
            Event.ChangeCase.UNIVERSITY_ERASED,
            Event.ChangeCase.ACCESS_NOTED);
  }

  private List<Event> allEvents() {
    return cluster.records(kafka, Topics.EVENTS).stream()
        .filter(record -> record.value() != null)
        .map(record -> Payloads.eventIn(record.value()))
        .toList();
  }

  /**
   * Writes the newest format's folder for {@link StoredFormatIT}, until a release has shipped it.
   */
  @Test
  @EnabledIfSystemProperty(named = "cutoff.record", matches = "true")
  void recordTheNewestFormat() throws IOException {
    assertThat(StoredFormatIT.recordings())
        .as("a released format is never recorded again")
        .noneMatch(name -> name.startsWith(Formats.NEWEST + "-"));
    RoundName round = client.openRound("stored");
    Run run = features.useTiesAndRules(round);
    features.useStages(round);
    features.useOffersAndMail(run, round);
    run = features.useFacts(round, run);
    features.useRulesAboutPeople(round);
    String university = RoundName.universityName(Site.UNIVERSITY);
    for (String colleague : List.of("kim", "lee")) {
      client
          .access()
          .addColleague(
              AddColleagueRequest.newBuilder().setParent(university).setSubject(colleague).build());
    }
    client
        .access()
        .removeColleague(
            RemoveColleagueRequest.newBuilder().setParent(university).setSubject("lee").build());
    features.useTenancy(round);
    Path folder = StoredFormatIT.FORMATS.resolve(Integer.toString(Formats.NEWEST));
    if (Files.exists(folder)) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    Path outcome = Files.createDirectories(folder.resolve("outcome"));
    OutcomeFiles.write(client.outcome(run.getName()).since(Map.of()), outcome);
    try (Stream<Path> files = Files.walk(outcome)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.toString().endsWith(".csv")) {
          Files.delete(file);
        }
      }
    }
    Files.write(
        folder.resolve("events.txt"),
        cluster.records(kafka, Topics.EVENTS).stream()
            .filter(record -> record.value() != null)
            .map(record -> record.key() + " " + Base64.getEncoder().encodeToString(record.value()))
            .toList());
    Files.write(folder.resolve("people.txt"), StoredFormatIT.people(client, round));
    Files.write(folder.resolve("tenancy.txt"), StoredFormatIT.tenancy(client, round));
    Files.write(
        folder.resolve("history.txt"),
        client
            .rounds()
            .listHistory(ListHistoryRequest.newBuilder().setParent(round.toString()).build())
            .getHistoryList()
            .stream()
            .map(HistoryItem::getDescription)
            .toList());
  }

  private List<Event> events(RoundName round) {
    return records(round).map(record -> Payloads.eventIn(record.value())).toList();
  }

  private Stream<ConsumerRecord<String, byte[]>> records(RoundName round) {
    return cluster.records(kafka, Topics.EVENTS).stream()
        .filter(
            record -> record.value() != null && record.key().startsWith(StreamKey.of(round).hex()));
  }
}
