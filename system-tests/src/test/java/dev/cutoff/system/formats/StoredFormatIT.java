package dev.cutoff.system.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.recorded.RecordedTables;
import dev.cutoff.events.v1.Event;
import dev.cutoff.files.write.OutcomeFiles;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.log.Formats;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.mail.Mailshots;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.GetUniversityRequest;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.ListAccessRecordsRequest;
import dev.cutoff.v1.ListColleaguesRequest;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each folder under {@code formats} holds the event topic as one format wrote it, and the tables
 * that it gave. Once released they are never regenerated: whatever users stored must open in every
 * later release. Loading them at other offsets into a new cluster is also how a copied topic is
 * restored.
 */
class StoredFormatIT {
  static final Path FORMATS = Site.ROOT.resolve("system-tests/formats");

  @TempDir Path out;

  static List<String> recordings() throws IOException {
    try (Stream<Path> folders = Files.list(FORMATS)) {
      return folders
          .filter(Files::isDirectory)
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  @Test
  void everyFormatHasARecording() throws IOException {
    assertThat(recordings())
        .as("folders in system-tests/formats: record a topic of each format")
        .containsAll(IntStream.rangeClosed(1, Formats.NEWEST).mapToObj(Integer::toString).toList());
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void storedEventsStillGiveTheirOutcome(String recording) throws IOException {
    Path stored = FORMATS.resolve(recording);
    try (Cluster cluster = new Cluster();
        Kafka kafka = Kafka.connect(cluster.settings)) {
      for (String line : Files.readAllLines(stored.resolve("events.txt"))) {
        List<String> parts = Splitter.on(' ').splitToList(line);
        RecordKey key = RecordKey.parse(parts.get(0));
        Kafka.await(
            kafka.send(
                Topics.EVENTS,
                key.stream().partition(kafka.partitions()),
                key,
                Event.parseFrom(Base64.getDecoder().decode(parts.get(1)))));
      }
      try (CutoffClient client = cluster.intake().coordinator()) {
        RoundName round = client.round("stored");
        // Without the places that have lapsed since, which releases before format 3 did not mark.
        OutcomeFiles.write(
            client.outcome(client.getRound(round).getPublishedRun()).since(Map.of()), out);
        RecordedTables.assertKept(stored.resolve("outcome"), out);
        assertThat(
                client
                    .rounds()
                    .listHistory(
                        ListHistoryRequest.newBuilder().setParent(round.toString()).build())
                    .getHistoryList())
            .extracting(HistoryItem::getDescription)
            .containsExactlyElementsOf(Files.readAllLines(stored.resolve("history.txt")));
        Path people = stored.resolve("people.txt");
        assertThat(people(client, round))
            .isEqualTo(Files.exists(people) ? Files.readAllLines(people) : List.of());
        if (Files.exists(stored.resolve("tenancy.txt"))) {
          assertThat(tenancy(client, round))
              .isEqualTo(Files.readAllLines(stored.resolve("tenancy.txt")));
        }
        if (Files.exists(stored.resolve("shown.txt"))) {
          MidOffers offers = new MidOffers(client, round);
          assertThat(offers.shown()).isEqualTo(Files.readAllLines(stored.resolve("shown.txt")));
          cluster.startSolvers();
          assertThat(offers.nextPass()).isEqualTo(Files.readAllLines(stored.resolve("next.txt")));
        }
      }
    }
  }

  /** The colleagues, and what became of each person's latest mail. Format 1 has neither. */
  static List<String> people(CutoffClient client, RoundName round) {
    return Stream.concat(
            client
                .access()
                .listColleagues(
                    ListColleaguesRequest.newBuilder()
                        .setParent(RoundName.universityName(Site.UNIVERSITY))
                        .build())
                .getColleaguesList()
                .stream()
                .map(colleague -> "colleague " + colleague.getSubject()),
            new Mailshots(client, round).fates().stream())
        .toList();
  }

  /** The date of erasure, the limits, the record of access, and the feed with its cursors. */
  static List<String> tenancy(CutoffClient client, RoundName round) {
    String university = RoundName.universityName(Site.UNIVERSITY);
    return Streams.concat(
            Stream.of(
                "erased at " + client.getRound(round).getEraseTime().getSeconds(),
                "rounds "
                    + client
                        .access()
                        .getUniversity(
                            GetUniversityRequest.newBuilder().setName(university).build())
                        .getLimits()
                        .getRounds()),
            client
                .access()
                .listAccessRecords(
                    ListAccessRecordsRequest.newBuilder().setParent(university).build())
                .getRecordsList()
                .stream()
                .filter(record -> record.getAction() != AccessAction.ACCESS_ACTION_OUTCOME_EXPORTED)
                .map(
                    record ->
                        record.getAction()
                            + " by "
                            + record.getActor().getSubject()
                            + " for "
                            + record.getHolder().getSubject()
                            + record.getResource()),
            Jobs.changes(client, university, "").stream()
                .map(
                    change ->
                        change.getCursor() + " " + change.getKind() + " " + change.getResource()))
        .toList();
  }
}
