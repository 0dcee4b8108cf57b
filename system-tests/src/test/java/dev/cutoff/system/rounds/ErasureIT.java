package dev.cutoff.system.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.Who;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.DeleteUniversityRequest;
import dev.cutoff.v1.ListUniversitiesRequest;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.University;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.v1.UpdateUniversityRequest;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErasureIT {
  @Test
  void afterErasureAndCompactionNoTopicCacheOrFileHoldsThePersonalData() throws IOException {
    try (Cluster cluster =
        new Cluster(
            broker ->
                broker.putAll(
                    Map.of("log.cleaner.backoff.ms", "200", "log.segment.delete.delay.ms", "0")))) {
      Site site = cluster.siteOf(cluster.start("intake", Map.of("COMPACT_WITHIN_SECONDS", 2)));
      cluster.startSolvers();
      try (CutoffClient client = site.coordinator();
          Kafka kafka = Kafka.connect(cluster.settings)) {
        MarketSpec keptMarket = Jobs.generated(Recipe.Kind.MIXED, 40, 1);
        Run kept = Jobs.finish(client, Jobs.roundWith(client, keptMarket));
        RoundName round = Who.publishedRound(client);
        try (CutoffClient applicant = site.member(Role.ROLE_APPLICANT, Who.APPLICANT_ID)) {
          applicant
              .markets()
              .updateApplicant(
                  UpdateApplicantRequest.newBuilder()
                      .setApplicant(
                          Applicant.newBuilder()
                              .setName(round.entry(Table.APPLICANTS, Who.APPLICANT_ID)))
                      .setUpdateMask(Jobs.mask("choices"))
                      .build());
        }
        // Compaction may remove a file while the folder is being read.
        await()
            .atMost(Duration.ofMinutes(1))
            .ignoreExceptions()
            .untilAsserted(() -> assertThat(filesWithPersonalData(cluster.folder)).isNotEmpty());

        // A run that is still going writes its results after the erasure.
        client.startRun(round, "", Jobs.options(dev.cutoff.core.outcome.Goal.CUTOFF));
        client
            .rounds()
            .deleteRound(DeleteRoundRequest.newBuilder().setName(round.toString()).build());
        Jobs.assertRefused(Status.Code.NOT_FOUND, () -> client.getRound(round));
        await()
            .atMost(Duration.ofMinutes(2))
            .pollInterval(Duration.ofMillis(500))
            .ignoreExceptions()
            .untilAsserted(
                () -> {
                  assertThat(filesWithPersonalData(cluster.folder)).isEmpty();
                  for (String topic :
                      Stream.concat(
                              Stream.of(Topics.EVENTS), Topics.STAGES.stream().map(Topics::jobs))
                          .toList()) {
                    assertThat(cluster.records(kafka, topic))
                        .noneMatch(record -> record.value() != null && isPersonal(record.value()));
                  }
                });

        client.importMarket(client.openRound(round.round()), keptMarket);
        Run again = Jobs.finish(client, round);
        try (CutoffClient replayed = cluster.intake().coordinator()) {
          Jobs.assertSolvedAsLocally(replayed, kept, keptMarket);
          Jobs.assertSolvedAsLocally(replayed, again, keptMarket);
          assertThat(replayed.getRound(round)).isEqualTo(client.getRound(round));
        }
      }
    }
  }

  @Test
  void norDoesAnyHoldThoseOfAnErasedUniversity() throws IOException {
    try (Cluster cluster =
        new Cluster(
            broker ->
                broker.putAll(
                    Map.of("log.cleaner.backoff.ms", "200", "log.segment.delete.delay.ms", "0")))) {
      Site site =
          cluster
              .siteOf(cluster.start("intake", Map.of("COMPACT_WITHIN_SECONDS", 2)))
              .with("north");
      String north = "universities/north";
      try (CutoffClient kim =
              site.connect(site.token(Role.ROLE_COORDINATOR, "north", "kim@uni.example"));
          CutoffClient operator = site.operator()) {
        Jobs.roundWith(kim, Jobs.summer());
        kim.rounds()
            .deleteRound(
                DeleteRoundRequest.newBuilder().setName(kim.openRound("early").toString()).build());
        kim.access()
            .addColleague(
                AddColleagueRequest.newBuilder()
                    .setParent(north)
                    .setSubject("lee@uni.example")
                    .setRequestId("1")
                    .build());
        kim.access()
            .revokeToken(
                RevokeTokenRequest.newBuilder()
                    .setHolder(
                        Caller.newBuilder().setRole(Role.ROLE_READER).setSubject("pay@uni.example"))
                    .build());
        assertThat(Jobs.changes(kim, north, "")).isNotEmpty();
        operator
            .access()
            .updateUniversity(
                UpdateUniversityRequest.newBuilder()
                    .setUniversity(University.newBuilder().setName(north).setClosed(true))
                    .build());
        operator
            .access()
            .deleteUniversity(DeleteUniversityRequest.newBuilder().setName(north).build());
      }

      await()
          .atMost(Duration.ofMinutes(2))
          .pollInterval(Duration.ofMillis(500))
          .ignoreExceptions()
          .untilAsserted(() -> assertThat(filesWithPersonalData(cluster.folder)).isEmpty());
      try (CutoffClient replayed = cluster.intake().operator()) {
        assertThat(
                replayed
                    .access()
                    .listUniversities(ListUniversitiesRequest.getDefaultInstance())
                    .getUniversitiesList())
            .extracting(University::getName)
            .containsExactly("universities/local");
      }
    }
  }

  private static List<Path> filesWithPersonalData(Path folder) throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(path -> !path.toString().endsWith("index"))
              .toList()) {
        if (isPersonal(Files.readAllBytes(file))) {
          found.add(file);
        }
      }
    }
    return found;
  }

  private static boolean isPersonal(byte[] bytes) {
    return Stream.of("uni.example", Who.APPLICANT_ID, Who.SUPERVISOR_ID)
        .anyMatch(new String(bytes, StandardCharsets.ISO_8859_1)::contains);
  }
}
