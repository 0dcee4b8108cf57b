package dev.cutoff.system.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.TokensRevoked;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateApplicantRequest;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Ids, etags and fingerprints each name one thing, and give nothing away. */
class NamesIT {
  private static final Cluster CLUSTER = new Cluster();
  private static final Site SITE = CLUSTER.intake();

  private final CutoffClient client = SITE.coordinator();
  private final RoundName round = client.openRound(Site.newId());

  @AfterEach
  void disconnect() {
    client.close();
  }

  @AfterAll
  static void stop() {
    CLUSTER.close();
  }

  @Test
  void anIdThatDiffersOnlyByCaseIsRefusedAtOnce() {
    create("Ana");
    assertThat(Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> create("ana")))
        .hasMessageContaining("\"Ana\"");
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () ->
            client.importMarket(
                ImportMarketRequest.newBuilder().setParent(round.toString()).setMerge(true).build(),
                send ->
                    send.accept(
                        MarketPart.newBuilder()
                            .addApplicants(Applicant.newBuilder().setId("ANA"))
                            .build())));
  }

  @Test
  void ofRacingTwinsOneIsKept() {
    List<CompletableFuture<Boolean>> tries =
        Stream.of("bob", "Bob", "bOb", "boB", "BOb", "BOB")
            .map(
                id ->
                    CompletableFuture.supplyAsync(
                            () -> create(id), task -> new Thread(task).start())
                        .handle((made, refusal) -> refusal == null))
            .toList();
    assertThat(tries.stream().map(CompletableFuture::join)).containsOnlyOnce(true);
  }

  @Test
  void anEtagOfAnErasedRoundFitsNothingInItsSuccessor() {
    Applicant old = create("ana");
    client.rounds().deleteRound(DeleteRoundRequest.newBuilder().setName(round.toString()).build());
    client.openRound(round.round());
    create("ana");
    Jobs.assertRefused(
        Status.Code.ABORTED,
        () ->
            client
                .markets()
                .updateApplicant(
                    UpdateApplicantRequest.newBuilder()
                        .setApplicant(old.toBuilder().setDisplayName("Ana"))
                        .build()));
  }

  @Test
  void aRevokedHolderCannotBeGuessedAndOlderRevocationsHold() {
    String first = SITE.token(Role.ROLE_APPLICANT, Site.UNIVERSITY, "first");
    String second = SITE.token(Role.ROLE_APPLICANT, Site.UNIVERSITY, "second");
    try (Kafka kafka = Kafka.connect(CLUSTER.settings)) {
      new EventLog(kafka, Clock.systemUTC())
          .to(StreamKey.UNIVERSITIES)
          .commit(
              Event.newBuilder()
                  .setTokensRevoked(TokensRevoked.newBuilder().setFingerprint(guess("first"))));
      client
          .access()
          .revokeToken(
              RevokeTokenRequest.newBuilder()
                  .setHolder(Caller.newBuilder().setRole(Role.ROLE_APPLICANT).setSubject("second"))
                  .build());
      assertThat(
              CLUSTER.records(kafka, Topics.EVENTS).stream()
                  .map(record -> Payloads.eventIn(record.value()))
                  .filter(event -> event != null && event.hasTokensRevoked()))
          .noneMatch(event -> event.getTokensRevoked().getFingerprint().equals(guess("second")))
          .extracting(Event::getFormat)
          .containsExactly(1, 2);
    }
    for (String token : List.of(first, second)) {
      try (CutoffClient revoked = SITE.connect(token)) {
        Jobs.assertRefused(Status.Code.UNAUTHENTICATED, revoked::caller);
      }
    }
  }

  private static String guess(String subject) {
    return Hashing.sha256()
        .hashString("ROLE_APPLICANT\n" + Site.UNIVERSITY + "\n" + subject, UTF_8)
        .toString();
  }

  private Applicant create(String id) {
    return client
        .markets()
        .createApplicant(
            CreateApplicantRequest.newBuilder()
                .setParent(round.toString())
                .setApplicant(Applicant.newBuilder().setId(id))
                .build());
  }
}
